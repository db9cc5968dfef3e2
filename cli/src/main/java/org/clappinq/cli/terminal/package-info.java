/** All that a command sees of the process around it, so that tests can stand in for it. */
@NullMarked
package org.clappinq.cli.terminal;

import org.jspecify.annotations.NullMarked;
