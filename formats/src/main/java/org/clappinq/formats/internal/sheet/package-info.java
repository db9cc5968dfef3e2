/** Reads a workbook's sheets as cells. A formula gives the value that was saved with it. */
@NullMarked
package org.clappinq.formats.internal.sheet;

import org.jspecify.annotations.NullMarked;
