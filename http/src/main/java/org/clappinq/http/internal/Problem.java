package org.clappinq.http.internal;

import java.util.Map;

/** Why a request gets no answer. Its message is for the caller, and repeats nothing of a cloak. */
public final class Problem extends RuntimeException {
  public static final int BAD_REQUEST = 400;
  public static final int UNAUTHORIZED = 401;
  public static final int NOT_FOUND = 404;
  public static final int METHOD_NOT_ALLOWED = 405;
  public static final int REQUEST_TIMEOUT = 408;
  public static final int URI_TOO_LONG = 414;
  public static final int TOO_LARGE = 422;
  public static final int INTERNAL_ERROR = 500;
  public static final int UNAVAILABLE = 503;

  private static final long serialVersionUID = 1;

  private final int status;

  public Problem(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  static Problem badRequest(String detail) {
    return new Problem(BAD_REQUEST, detail);
  }

  public int status() {
    return status;
  }

  /** Returns the body, by RFC 9457. */
  public Representation body() {
    return Representation.json(
        "application/problem+json",
        Documents.object("title", title(), "status", status, "detail", getMessage()));
  }

  /** Returns the headers that go with the status. */
  public Map<String, String> headers() {
    return switch (status) {
      case UNAUTHORIZED -> Map.of("WWW-Authenticate", "Bearer");
      case METHOD_NOT_ALLOWED -> Map.of("Allow", "GET, HEAD, OPTIONS");
      case UNAVAILABLE -> Map.of("Retry-After", "1");
      default -> Map.of();
    };
  }

  private String title() {
    return switch (status) {
      case UNAUTHORIZED -> "Unauthorized";
      case NOT_FOUND -> "Not Found";
      case METHOD_NOT_ALLOWED -> "Method Not Allowed";
      case REQUEST_TIMEOUT -> "Request Timeout";
      case URI_TOO_LONG -> "URI Too Long";
      case TOO_LARGE -> "Unprocessable Content";
      case UNAVAILABLE -> "Service Unavailable";
      default -> status < INTERNAL_ERROR ? "Bad Request" : "Internal Server Error";
    };
  }
}
