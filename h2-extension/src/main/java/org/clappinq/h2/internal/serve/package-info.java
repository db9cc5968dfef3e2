/**
 * What {@code clappinq serve} needs of H2's internals. Nothing here changes the database's file.
 */
@NullMarked
package org.clappinq.h2.internal.serve;

import org.jspecify.annotations.NullMarked;
