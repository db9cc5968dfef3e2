/**
 * Tables over HTTP, for any server: start at {@link org.clappinq.http.Endpoint}. Only what is
 * published can be read, no text of a request becomes SQL, and nothing of a request is logged.
 */
@NullMarked
package org.clappinq.http;

import org.jspecify.annotations.NullMarked;
