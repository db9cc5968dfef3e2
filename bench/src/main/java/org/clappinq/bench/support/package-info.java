/** What the benchmarks share: data, databases, peers, a stopwatch and a table to print. */
@NullMarked
package org.clappinq.bench.support;

import org.jspecify.annotations.NullMarked;
