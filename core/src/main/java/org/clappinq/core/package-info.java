/**
 * The values that provider and client both speak of: positions, cloaks, known regions, and the
 * metric that measures them. All are immutable and checked when built.
 *
 * <p>With d the metric and d_k(q) the distance from q to its k-th nearest row, an answer with
 * centre o and radius r promises two things:
 *
 * <ol>
 *   <li><b>Complete</b>: it holds exactly the matching rows p with d(o, p) &le; r.
 *   <li><b>Sufficient</b>: d(o, q) + confidence &middot; d_k(q) &le; r for every q in the cloak.
 * </ol>
 *
 * <p>No exception thrown here repeats a coordinate, which could be a user's true position.
 */
@NullMarked
package org.clappinq.core;

import org.jspecify.annotations.NullMarked;
