/**
 * Builds tables and indexes bottom-up, page by page; not part of the API. {@link
 * org.clappinq.h2.internal.bulk.TableLoad} and {@link
 * org.clappinq.h2.internal.bulk.SpatialIndexing} are the ways in.
 *
 * <p>What comes out is an ordinary table or index of stock H2. Nothing is visible until it is
 * whole, and the file opens after a crash at any moment.
 */
@NullMarked
package org.clappinq.h2.internal.bulk;

import org.jspecify.annotations.NullMarked;
