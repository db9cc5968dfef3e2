/**
 * What a transport or a server needs beyond {@link org.clappinq.client.Provider}: rows as packed
 * bytes, and the cancelling of a call. All of it is thread-safe. Shared with the other modules; not
 * API.
 */
@NullMarked
package org.clappinq.client.shared;

import org.jspecify.annotations.NullMarked;
