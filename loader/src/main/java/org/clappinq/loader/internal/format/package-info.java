/**
 * The file formats: one adapter each, and {@link org.clappinq.loader.internal.format.Formats}, the
 * table that lists them. An adapter keeps the contract of {@code org.clappinq.loader.shared}.
 */
@NullMarked
package org.clappinq.loader.internal.format;

import org.jspecify.annotations.NullMarked;
