/**
 * One call of a SQL function: its arguments, its user's rights, its errors and its result.
 *
 * <p>Reading H2's maps directly bypasses its rights and cancellation, so {@link SqlCall} hands out
 * a table only to a user who may select from it, and tells when to stop. No error repeats a
 * coordinate.
 */
@NullMarked
package org.clappinq.h2.internal.call;

import org.jspecify.annotations.NullMarked;
