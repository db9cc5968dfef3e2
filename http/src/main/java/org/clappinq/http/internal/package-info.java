/**
 * From a URL to the bytes that answer it. A request that cannot be answered is a {@link
 * org.clappinq.http.internal.Problem}, in words of our own.
 */
@NullMarked
package org.clappinq.http.internal;

import org.jspecify.annotations.NullMarked;
