/** What the loader's parts share: the bytes of an input, its features, and the limits on both. */
@NullMarked
package org.clappinq.loader.internal;

import org.jspecify.annotations.NullMarked;
