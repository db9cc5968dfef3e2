/**
 * Packed rows: the one encoding in which rows leave the database, cross HTTP and are saved on the
 * device. {@code docs/packed-rows.md} spells it out. Shared with the other modules; not API.
 *
 * <p>{@link org.clappinq.core.shared.packed.RowPacker} writes, and {@link
 * org.clappinq.core.shared.packed.PackedRows} reads back equal values of the same classes. The
 * reader takes any bytes: it gives rows or an {@link java.io.IOException}, in time and memory that
 * are linear in their number, and no byte chooses a class to load. Bytes that one release wrote are
 * read by all later ones.
 */
@NullMarked
package org.clappinq.core.shared.packed;

import org.jspecify.annotations.NullMarked;
