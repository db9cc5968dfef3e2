/** Opens the database that the command line names. */
@NullMarked
package org.clappinq.cli.database;

import org.jspecify.annotations.NullMarked;
