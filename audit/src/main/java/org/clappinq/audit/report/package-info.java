/**
 * The HTML report of a trip: one file that holds its own map library, styles and data. It makes no
 * network request, since fetching map tiles would give the trip away, and its content security
 * policy forbids any. It contains the true track.
 */
@NullMarked
package org.clappinq.audit.report;

import org.jspecify.annotations.NullMarked;
