/**
 * The loader's writing side: rows in file order come in, an indexed table comes out.
 *
 * <p>The table has {@code PK}, the row's number in the file, then {@code THE_GEOM} and the file's
 * columns. Its rows are stored along a Hilbert curve, so that neighbours share pages. The database
 * is not touched until all rows are in hand, and then changes in one step or not at all. Memory is
 * bounded: what does not fit goes to a temporary file that ends with the process.
 */
@NullMarked
package org.clappinq.loader.internal.store;

import org.jspecify.annotations.NullMarked;
