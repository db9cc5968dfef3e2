/** What the client costs between requests, and what a server can carry. */
@NullMarked
package org.clappinq.bench.serving;

import org.jspecify.annotations.NullMarked;
