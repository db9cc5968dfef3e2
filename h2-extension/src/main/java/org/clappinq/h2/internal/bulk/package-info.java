/**
 * Fills, refills and re-indexes tables that may be in use; not part of the API. {@link
 * org.clappinq.h2.internal.bulk.TableLoad}, {@link org.clappinq.h2.internal.bulk.SpatialIndexing}
 * and {@link org.clappinq.h2.internal.bulk.Reordering} are the ways in.
 *
 * <p>A table that exists stays the same object, as do its indexes, so whatever holds one stays
 * right. It is changed in one of two ways. {@code RowByRow} is an ordinary transaction. A {@code
 * Rebuild} writes new trees out of sight, page by page, and puts them in the place of the old ones
 * during a {@code Pause}, with no checkpoint in between.
 *
 * <p>What comes out is an ordinary table or index of stock H2. Nothing is visible until it is
 * whole, and a crash at any moment leaves all of the old or all of the new.
 */
@NullMarked
package org.clappinq.h2.internal.bulk;

import org.jspecify.annotations.NullMarked;
