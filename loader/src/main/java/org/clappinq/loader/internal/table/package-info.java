/**
 * Any table of cells in, features out: finds the header, has the position chosen, and reads the
 * rows once. It knows no file format.
 */
@NullMarked
package org.clappinq.loader.internal.table;

import org.jspecify.annotations.NullMarked;
