package org.clappinq.http;

import java.util.Map;

/**
 * What a server sends back for a request.
 *
 * @param status the HTTP status code
 * @param headers all but {@code Content-Length}, which the server sets
 * @param body already compressed, if the headers say so. A server leaves it out for {@code HEAD}
 */
@SuppressWarnings("ArrayRecordComponent") // Megabytes that are sent once, and never compared.
public record Reply(int status, Map<String, String> headers, byte[] body) {}
