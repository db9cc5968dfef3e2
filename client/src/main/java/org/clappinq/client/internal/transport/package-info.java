/**
 * The ways to a provider, and the choice among replicas. All here is thread-safe, and none of it is
 * ever given a true position.
 */
@NullMarked
package org.clappinq.client.internal.transport;

import org.jspecify.annotations.NullMarked;
