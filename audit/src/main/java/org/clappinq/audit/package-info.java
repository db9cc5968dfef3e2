/**
 * Measures what a provider can work out about a trip.
 *
 * <p>A trip is replayed through the real client. The attackers in {@code org.clappinq.audit.attack}
 * get the requests, the answers and the settings, and return beliefs about where the user was. Only
 * this package sees the true track, and only to score those beliefs.
 */
@NullMarked
package org.clappinq.audit;

import org.jspecify.annotations.NullMarked;
