/**
 * The transport behind {@code Provider.http}.
 *
 * <p>It speaks the little of HTTP/1.1 that a GET needs, over plain sockets. Android has no {@code
 * java.net.http}, and {@code HttpURLConnection} cannot be kept from the app's cookies, nor does it
 * report a body that is cut short. What is sent here is the same for every user.
 */
@NullMarked
package org.clappinq.client.internal.transport.http;

import org.jspecify.annotations.NullMarked;
