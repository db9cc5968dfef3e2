package org.clappinq.client.internal.transport.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.client.ProviderException;
import org.clappinq.client.shared.Cancellation;
import org.jspecify.annotations.Nullable;

/** One server, the connections kept open to it, and its wish to be left alone. Thread-safe. */
final class HttpOrigin {
  /** Our server closes a connection after 30 idle seconds. */
  private static final long MAX_IDLE_NANOS = TimeUnit.SECONDS.toNanos(25);

  /** A wrong header must not silence a client for good. */
  private static final long MAX_PAUSE_SECONDS = 3600;

  private static final Pattern DETAIL = Pattern.compile("\"detail\":\"(.{1,1000})\"\\}\\s*$");

  private final URI server;
  private final String headers;
  private final Deque<HttpLink> idle = new ArrayDeque<>();
  private volatile long pausedUntilNanos = System.nanoTime();

  HttpOrigin(URI server, Optional<String> token) {
    this.server = server;
    headers =
        "Accept-Encoding: gzip\r\nUser-Agent: clappinq\r\n"
            + token.map(secret -> "Authorization: Bearer " + secret + "\r\n").orElse("");
  }

  /**
   * Returns the body at a path and query, or nothing if the server says that there is none.
   *
   * @throws ProviderException if the server refuses the request for good
   */
  Optional<byte[]> get(String target, String type) throws IOException {
    if (System.nanoTime() - pausedUntilNanos < 0) {
      throw new IOException("it has asked for a pause, which is not over");
    }
    HttpReply reply = exchange(target, "Accept: " + type + "\r\n" + headers);
    int status = reply.status();
    if (status == 204) {
      return Optional.empty();
    } else if (status == 200 && reply.header("content-type").startsWith(type)) {
      return Optional.of(reply.body());
    } else if (status == 200) {
      throw new IOException("its reply is not " + type + "; a login page may be in the way");
    } else if (status / 100 == 4 && status != 408 && status != 429 && isOurs(reply)) {
      throw new ProviderException("The server refused the request: " + reason(reply), null);
    }
    pausedUntilNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(pauseSeconds(reply));
    throw new IOException(reason(reply));
  }

  /** A hotel's network or a proxy may refuse too, and that passes. */
  private static boolean isOurs(HttpReply reply) {
    return reply.header("content-type").startsWith("application/problem+json");
  }

  private HttpReply exchange(String target, String head) throws IOException {
    HttpLink kept = takeIdle();
    if (kept != null) {
      try {
        return exchangeOn(kept, target, head);
      } catch (HttpLink.UnansweredException closedMeanwhile) {
        // That shows only when the connection is used. A GET may be sent again.
      }
    }
    return exchangeOn(new HttpLink(server), target, head);
  }

  @SuppressWarnings("try") // The hook is only there to be closed.
  private HttpReply exchangeOn(HttpLink link, String target, String head) throws IOException {
    HttpReply reply;
    try (Cancellation.Hook unused = Cancellation.onCancel(link::close)) {
      reply = link.get(target, head);
    } catch (IOException e) {
      link.close();
      throw e;
    }
    if (reply.isReusable()) {
      keep(link);
    } else {
      link.close();
    }
    return reply;
  }

  private synchronized void keep(HttpLink link) {
    idle.addFirst(link);
  }

  private synchronized @Nullable HttpLink takeIdle() {
    while (!idle.isEmpty() && idle.getLast().idleNanos() > MAX_IDLE_NANOS) {
      idle.removeLast().close();
    }
    return idle.pollFirst();
  }

  private static String reason(HttpReply reply) {
    String status = "HTTP status " + reply.status();
    if (reply.status() / 100 == 3) {
      return status + "; redirects are not followed, so give the URL that it leads to";
    }
    Matcher detail = DETAIL.matcher(new String(reply.body(), UTF_8));
    return detail.find()
        ? detail.group(1).replaceAll("\\\\([\"\\\\/])", "$1") + " (" + status + ")"
        : status;
  }

  /** Reads {@code Retry-After}: seconds, or a date by the server's clock. */
  private static long pauseSeconds(HttpReply reply) {
    String wish = reply.header("retry-after");
    if (wish.matches("\\d{1,18}")) {
      return Math.min(Long.parseLong(wish), MAX_PAUSE_SECONDS);
    }
    Instant now = date(reply.header("date")).orElseGet(Instant::now);
    long seconds = ChronoUnit.SECONDS.between(now, date(wish).orElse(now));
    return Math.max(0, Math.min(seconds, MAX_PAUSE_SECONDS));
  }

  private static Optional<Instant> date(String header) {
    try {
      return Optional.of(
          ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
    } catch (DateTimeParseException absentOrWrong) {
      return Optional.empty();
    }
  }
}
