/**
 * The only code that touches H2's internals; not part of the API.
 *
 * <p>Reading H2's maps directly bypasses its rights, transactions and cancellation, so this package
 * restores them: {@link SqlCall} hands out a table only to a user who may select from it, {@link
 * TableSnapshot} shows the rows that a plain SELECT would see, and {@link TreeWalk} stops when the
 * statement is cancelled. A search runs no SQL of its own, because in H2 a nested statement ends
 * the snapshot of the one around it.
 */
@NullMarked
package org.clappinq.h2.internal;

import org.jspecify.annotations.NullMarked;
