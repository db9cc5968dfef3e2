/**
 * One user's way from fix to fix: what her policy plans is sent from here, one request at a time,
 * and repeated unchanged until it is answered.
 */
@NullMarked
package org.clappinq.client.internal.trip;

import org.jspecify.annotations.NullMarked;
