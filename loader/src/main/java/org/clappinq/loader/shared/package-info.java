/**
 * What a file format's adapter is given and what it gives back. The loader shares this with the
 * module of heavy formats; it is not API, and it depends on nothing in {@code internal}.
 *
 * <p>An adapter gets the {@link org.clappinq.loader.shared.Content} of a file and the {@link
 * org.clappinq.loader.shared.Reading} that it is for, and gives {@link
 * org.clappinq.loader.shared.Features}: rows of text cells, each with a site that holds its whole
 * geometry. Types, names, reprojection and storage are done for it. In return it promises to
 *
 * <ul>
 *   <li>stream, and keep to {@link org.clappinq.loader.shared.InputLimits};
 *   <li>follow no reference to another file or host, and run nothing that a file holds;
 *   <li>word every fault through the reading, which keeps a track's positions out of messages.
 * </ul>
 *
 * <p>One input is read by one thread.
 */
@NullMarked
package org.clappinq.loader.shared;

import org.jspecify.annotations.NullMarked;
