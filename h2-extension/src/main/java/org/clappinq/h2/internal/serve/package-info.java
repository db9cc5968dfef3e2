/** What H2 calls in a served database. Nothing here changes the database's file. */
@NullMarked
package org.clappinq.h2.internal.serve;

import org.jspecify.annotations.NullMarked;
