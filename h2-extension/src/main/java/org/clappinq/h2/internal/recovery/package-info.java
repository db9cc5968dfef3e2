/** Opens a database that was not closed. */
@NullMarked
package org.clappinq.h2.internal.recovery;

import org.jspecify.annotations.NullMarked;
