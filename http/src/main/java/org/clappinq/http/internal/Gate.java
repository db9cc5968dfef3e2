package org.clappinq.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Who may ask, and who may keep the answer.
 *
 * @param origins the sites whose pages may read replies; {@code *} is any
 * @param cacheSeconds how long a cache may answer by itself
 */
public record Gate(Optional<String> token, List<String> origins, long cacheSeconds) {
  private static final String SCHEME = "Bearer ";

  /** Refuses a request that lacks the token, in a time that tells nothing of it. */
  public void check(String authorization) {
    boolean bearer = authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
    byte[] given = (bearer ? authorization.substring(SCHEME.length()).strip() : "").getBytes(UTF_8);
    if (token.isPresent() && !MessageDigest.isEqual(given, token.get().getBytes(UTF_8))) {
      throw new Problem(Problem.UNAUTHORIZED, "This server needs its token, as a bearer token");
    }
  }

  /** A shared cache would hand out, to anyone, what only the token should open. */
  public String cacheControl() {
    return (token.isPresent() ? "private" : "public") + ", max-age=" + cacheSeconds;
  }

  /** Returns the headers of every reply to a request from this origin. */
  public Map<String, String> headersFor(String origin) {
    Map<String, String> headers = new LinkedHashMap<>();
    boolean any = origins.contains("*");
    headers.put("Vary", "Accept, Accept-Encoding" + (any || origins.isEmpty() ? "" : ", Origin"));
    headers.put("X-Content-Type-Options", "nosniff");
    if (any || origins.contains(origin)) {
      headers.put("Access-Control-Allow-Origin", any ? "*" : origin);
      headers.put("Access-Control-Allow-Headers", "Authorization, If-None-Match");
      headers.put("Access-Control-Expose-Headers", "ETag, Retry-After");
      headers.put("Access-Control-Max-Age", "7200");
    }
    return headers;
  }

  @Override
  public String toString() {
    return "Gate[hidden]";
  }
}
