/**
 * Neighbours for a Spark {@code Dataset}; start at {@link org.clappinq.spark.NeighborSearch}.
 *
 * <p>Tasks only read, so on a table that does not change a retried task gives the same rows, and
 * they equal those of {@code KNN_JOIN} and {@code CLAPPINQ_JOIN} on one machine.
 */
@NullMarked
package org.clappinq.spark;

import org.jspecify.annotations.NullMarked;
