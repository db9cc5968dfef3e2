/**
 * Which rows a statement sees. {@link TableSnapshot} and {@link TableScan} give exactly those that
 * a plain SELECT in the same place would, at every isolation level. They run no SQL, because in H2
 * a nested statement ends the snapshot of the one around it.
 */
@NullMarked
package org.clappinq.h2.internal.snapshot;

import org.jspecify.annotations.NullMarked;
