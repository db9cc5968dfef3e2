/** The times of a track's fixes, in the columns and the notations that devices and people use. */
@NullMarked
package org.clappinq.loader.internal.track;

import org.jspecify.annotations.NullMarked;
