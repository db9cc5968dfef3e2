/**
 * The code that touches H2's internals, in a room for each job; private to this module.
 *
 * <p>{@code call} reads a function's arguments; {@code search} and {@code region} answer them;
 * {@code snapshot} decides which rows a statement sees; {@code bulk} writes tables and indexes;
 * {@code recovery} opens a file after a crash; {@code serve} restricts a served database. All rest
 * on {@code series}, which alone reflects on H2 and knows how its versions differ.
 *
 * <p>The classes at this level are those that a database's file may name.
 */
@NullMarked
package org.clappinq.h2.internal;

import org.jspecify.annotations.NullMarked;
