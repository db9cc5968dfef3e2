/** The {@code serve} command. */
@NullMarked
package org.clappinq.cli.serve;

import org.jspecify.annotations.NullMarked;
