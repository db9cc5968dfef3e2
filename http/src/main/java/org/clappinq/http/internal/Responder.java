package org.clappinq.http.internal;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.clappinq.client.shared.Cancellation;
import org.clappinq.core.shared.packed.PackedRows;

/** The HTTP around the routes: methods, the token, a call's turn, validators and compression. */
public record Responder(Router router, Gate gate, Admission admission, Consumer<Exception> faults) {
  /**
   * A request.
   *
   * @param header gives the empty text for one that is absent
   */
  public record Incoming(String method, String path, String query, UnaryOperator<String> header) {}

  /** A reply. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Outgoing(int status, Map<String, String> headers, byte[] body) {}

  /** Returns the reply, whatever goes wrong. */
  public Outgoing respond(Incoming request, Cancellation cancellation) {
    try {
      return cancellation.run(() -> answer(request, cancellation));
    } catch (IOException | RuntimeException failure) {
      Problem problem = cancellation.isCancelled() ? cancelled() : Faults.explain(failure, faults);
      Map<String, String> headers = headersFor(request);
      headers.putAll(problem.headers());
      return uncached(problem.status(), headers, problem.body());
    }
  }

  private static Problem cancelled() {
    return new Problem(Problem.UNAVAILABLE, "The call took too long, and was cancelled");
  }

  private Outgoing answer(Incoming request, Cancellation cancellation) throws IOException {
    if (request.method().equals("OPTIONS")) {
      return new Outgoing(204, headersFor(request), new byte[0]);
    }
    if (!List.of("GET", "HEAD").contains(request.method())) {
      throw new Problem(Problem.METHOD_NOT_ALLOWED, "Every route is read with GET");
    }
    Target target = new Target(request.path(), request.query());
    if (target.path().equals(List.of("health"))) {
      // Not in line: a server that is only busy must not be taken for dead.
      return uncached(200, headersFor(request), router.health());
    }
    gate.check(request.header().apply("Authorization"));
    boolean packed = names(request.header().apply("Accept"), PackedRows.MEDIA_TYPE);
    return admission.run(
        () -> {
          if (cancellation.isCancelled()) {
            throw cancelled();
          }
          return cacheable(request, router.get(target, packed));
        });
  }

  private Map<String, String> headersFor(Incoming request) {
    return gate.headersFor(request.header().apply("Origin"));
  }

  private static Outgoing uncached(int status, Map<String, String> headers, Representation body) {
    headers.put("Content-Type", body.type());
    headers.put("Cache-Control", "no-store");
    return new Outgoing(status, headers, body.bytes());
  }

  private Outgoing cacheable(Incoming request, Optional<Representation> found) {
    Map<String, String> headers = headersFor(request);
    headers.put("Cache-Control", gate.cacheControl());
    if (found.isEmpty()) {
      return new Outgoing(204, headers, new byte[0]);
    }
    Representation body = found.get();
    String tag = body.tag();
    // Weak, since it stands for the compressed bytes too.
    headers.put("ETag", "W/" + tag);
    String held = request.header().apply("If-None-Match");
    if (held.contains(tag) || held.strip().equals("*")) {
      return new Outgoing(304, headers, new byte[0]);
    }
    headers.put("Content-Type", body.type());
    if (!names(request.header().apply("Accept-Encoding"), "gzip") || !body.shrinks()) {
      return new Outgoing(200, headers, body.bytes());
    }
    headers.put("Content-Encoding", "gzip");
    return new Outgoing(200, headers, body.gzipped());
  }

  /** Tests whether a header's list has a choice, and not with a weight of 0. */
  private static boolean names(String header, String choice) {
    return Stream.of(header.toLowerCase(Locale.ROOT).replace(" ", "").split(",", -1))
        .filter(entry -> entry.equals(choice) || entry.startsWith(choice + ";"))
        .anyMatch(entry -> !entry.matches(".*;q=0(\\.0*)?"));
  }
}
