/**
 * Opens a file, a folder or a stream: unpacks it, has its format told, and gives it to that
 * format's adapter. Whatever it opens or copies goes when the input is closed.
 */
@NullMarked
package org.clappinq.loader.internal.input;

import org.jspecify.annotations.NullMarked;
