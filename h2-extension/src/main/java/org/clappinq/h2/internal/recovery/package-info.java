/**
 * Makes a crash lose no committed row and keep no uncommitted one.
 *
 * <p>In a database that has Clappinq, {@link CrashGuard} sees to it that each checkpoint is one
 * that H2 can recover from, however the file is opened next. Any other file takes {@link
 * FileRecovery}, which leaves nothing of ours in it.
 */
@NullMarked
package org.clappinq.h2.internal.recovery;

import org.jspecify.annotations.NullMarked;
