/** The arguments of the functions about known regions and trips, which search no table. */
@NullMarked
package org.clappinq.h2.internal.region;

import org.jspecify.annotations.NullMarked;
