/**
 * Searches a table through its spatial index. {@link SearchCall} is the way in from SQL, and {@link
 * TreeWalk} the cursor that {@code core} pulls rows from.
 *
 * <p>A search sees one snapshot, runs no SQL, stops when its statement is cancelled, and serves one
 * thread.
 */
@NullMarked
package org.clappinq.h2.internal.search;

import org.jspecify.annotations.NullMarked;
