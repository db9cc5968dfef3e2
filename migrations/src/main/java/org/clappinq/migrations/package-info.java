/**
 * Installs Clappinq's SQL functions in an H2 database, or upgrades them: see {@link Migrations}. A
 * released migration is never edited; a change is a new one.
 */
@NullMarked
package org.clappinq.migrations;

import org.jspecify.annotations.NullMarked;
