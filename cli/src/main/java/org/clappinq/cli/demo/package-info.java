/** The {@code demo} command, with the town that it makes up. */
@NullMarked
package org.clappinq.cli.demo;

import org.jspecify.annotations.NullMarked;
