/**
 * The SQL functions, one class each. Call them through SQL, not from Java.
 *
 * <p>A database stores the names of these classes and methods in its aliases, so they are part of
 * the stored format and never change. H2 calls them from many threads; they keep no state.
 */
@NullMarked
package org.clappinq.h2;

import org.jspecify.annotations.NullMarked;
