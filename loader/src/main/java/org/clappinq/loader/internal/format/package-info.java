/**
 * Tells an input's format from its content, unpacks it, and reads every format but delimited text.
 * Each reader streams, resolves no reference to another file or host, and keeps to the limits.
 */
@NullMarked
package org.clappinq.loader.internal.format;

import org.jspecify.annotations.NullMarked;
