/**
 * The command line: one thin class per command, and no Java API. Results go to standard output, all
 * else to standard error. A command throws when it cannot go on; {@link org.clappinq.cli.Main}
 * turns that into one message and an exit code.
 */
@NullMarked
package org.clappinq.cli;

import org.jspecify.annotations.NullMarked;
