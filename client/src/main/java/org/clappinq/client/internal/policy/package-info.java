/**
 * The policies. Each is a {@link org.clappinq.client.internal.policy.Planner}, listed in {@link
 * org.clappinq.client.internal.policy.Planners}: it reads the held rows at a fix, and says what to
 * ask for. It sends nothing itself, and what it asks holds no position.
 */
@NullMarked
package org.clappinq.client.internal.policy;

import org.jspecify.annotations.NullMarked;
