/**
 * Files in, indexed table out; also reads tracks.
 *
 * <p>A {@link org.clappinq.loader.Source} names a file. {@link org.clappinq.loader.Loader} makes a
 * table of it, and {@link org.clappinq.loader.TrackReader} a sequence of fixes. Format, encoding,
 * separator, coordinate columns and SRID are detected. What cannot be told is not guessed: an
 * {@link org.clappinq.loader.InputException} names the setting that decides it. Nothing depends on
 * the machine's locale, and no object here is safe to share between threads.
 */
@NullMarked
package org.clappinq.loader;

import org.jspecify.annotations.NullMarked;
