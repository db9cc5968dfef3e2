/**
 * What the other modules of Clappinq need of H2's internals; not part of the API, and free to
 * change with any release.
 *
 * <p>Everything here takes and gives JDBC's or {@code core}'s types, never H2's. It depends on
 * {@code internal}, and nothing there depends on it.
 */
@NullMarked
package org.clappinq.h2.shared;

import org.jspecify.annotations.NullMarked;
