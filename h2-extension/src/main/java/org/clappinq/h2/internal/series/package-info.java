/**
 * All that depends on the version of H2: every private member that is reached by reflection, and
 * all that differs between its series. It knows nothing of the other rooms.
 */
@NullMarked
package org.clappinq.h2.internal.series;

import org.jspecify.annotations.NullMarked;
