/** CSV and its kin as a table of cells. The dialect is the one in which a position shows best. */
@NullMarked
package org.clappinq.loader.internal.delimited;

import org.jspecify.annotations.NullMarked;
