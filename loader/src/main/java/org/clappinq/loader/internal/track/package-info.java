/**
 * What makes rows a track: their times, the one trip that they belong to, and whether the receiver
 * had a lock. Nothing here waits for more of a live stream than the row that it returns, and no
 * message holds a coordinate.
 */
@NullMarked
package org.clappinq.loader.internal.track;

import org.jspecify.annotations.NullMarked;
