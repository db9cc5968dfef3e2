/**
 * Bytes in, characters out. An encoding is chosen only if the whole text decodes in it, and a
 * guessed one is described with a word by which the user can check it.
 */
@NullMarked
package org.clappinq.loader.internal.text;

import org.jspecify.annotations.NullMarked;
