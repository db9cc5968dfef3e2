/** Takes an input's features to the rows of a table: their SRID, their checks and their count. */
@NullMarked
package org.clappinq.loader.internal;

import org.jspecify.annotations.NullMarked;
