/**
 * What tests and benchmarks share. It depends on no other module, so that brute force here cannot
 * inherit a fault from the code it checks. A point is an array of x and y.
 */
@NullMarked
package org.clappinq.testing;

import org.jspecify.annotations.NullMarked;
