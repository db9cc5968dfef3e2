/** The table that {@code track} and {@code audit} search: in a database, or behind a URL. */
@NullMarked
package org.clappinq.cli.table;

import org.jspecify.annotations.NullMarked;
