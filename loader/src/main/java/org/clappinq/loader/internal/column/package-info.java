/** Names and types for a file's columns. A type is chosen only if it keeps every value. */
@NullMarked
package org.clappinq.loader.internal.column;

import org.jspecify.annotations.NullMarked;
