/** The loader's writing side: rows in file order come in, an indexed table comes out. */
@NullMarked
package org.clappinq.loader.internal.store;

import org.jspecify.annotations.NullMarked;
