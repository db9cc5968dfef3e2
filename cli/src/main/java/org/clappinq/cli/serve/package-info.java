/**
 * The {@code serve} command: H2's own TCP server over one database. It promises that no other
 * database can be reached or created, that no account gets in with an empty password, and that the
 * account {@code reader} can change no table and reach no file. It sets properties of the whole
 * process, and ends that process on a signal.
 */
@NullMarked
package org.clappinq.cli.serve;

import org.jspecify.annotations.NullMarked;
