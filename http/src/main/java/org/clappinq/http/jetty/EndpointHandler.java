package org.clappinq.http.jetty;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.clappinq.http.Endpoint;
import org.clappinq.http.Reply;
import org.clappinq.http.internal.Problem;
import org.clappinq.http.internal.Representation;
import org.clappinq.http.internal.Target;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Passes Jetty's requests to an endpoint, and keeps a watch on each connection. */
final class EndpointHandler extends Handler.Abstract {
  /** A smaller reply goes straight into the socket's own buffer. */
  private static final int SMALL_BYTES = 16 * 1024;

  /** Java copies each write off the heap, into a buffer that the thread then keeps. */
  private static final int SLICE_BYTES = 128 * 1024;

  private final Endpoint endpoint;
  private final Duration patience;
  private final Map<Connection, ConnectionWatch> watches = new ConcurrentHashMap<>();

  /** The memory that replies may take while they wait for slow clients. */
  private final Semaphore unsentBytes;

  EndpointHandler(Endpoint endpoint, Duration patience, int maxUnsentBytes) {
    this.endpoint = endpoint;
    this.patience = patience;
    unsentBytes = new Semaphore(maxUnsentBytes);
  }

  /** Returns what must hear of each HTTP connection: under TLS, of the inner one alone. */
  Connection.Listener connections() {
    return new Connection.Listener() {
      @Override
      public void onOpened(Connection connection) {
        watches.put(connection, new ConnectionWatch(connection, patience));
      }

      @Override
      public void onClosed(Connection connection) {
        ConnectionWatch watch = watches.remove(connection);
        if (watch != null) {
          watch.closed();
        }
      }
    };
  }

  void checkConnections() {
    watches.values().forEach(ConnectionWatch::check);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    ConnectionWatch watch = watches.get(request.getConnectionMetaData().getConnection());
    if (watch == null) {
      return false; // The connection has closed already.
    }
    HttpURI url = request.getHttpURI();
    Endpoint.Call call =
        endpoint.call(
            request.getMethod(),
            Objects.requireNonNullElse(url.getPath(), ""),
            url.getQuery(),
            name -> String.join(", ", request.getHeaders().getValuesList(name)));
    watch.working(call);
    Reply reply;
    try {
      reply = call.reply();
    } catch (Error e) {
      watch.sending(0); // Jetty sends its 500, and the deadline then closes the connection.
      throw e;
    }
    int held = reply.body().length < SMALL_BYTES ? 0 : reply.body().length;
    if (!watch.sending(held)) {
      response.getHeaders().put(HttpHeader.CONNECTION, "close");
    }
    Callback sent = Callback.from(watch::sent, callback);
    if (unsentBytes.tryAcquire(held)) {
      send(reply, response, Callback.from(() -> unsentBytes.release(held), sent));
    } else {
      String detail = "The server is busy: too many replies wait for slow clients; try again";
      send(new Problem(Problem.UNAVAILABLE, detail), response, sent);
    }
    return true;
  }

  /** Words what Jetty refuses by itself. Its own page would repeat the URL. */
  static boolean handleError(Request request, Response response, Callback callback) {
    int status =
        request.getAttribute(ErrorHandler.ERROR_EXCEPTION) instanceof HttpException refusal
            ? refusal.getCode()
            : response.getStatus();
    Problem problem =
        status == Problem.URI_TOO_LONG
            ? Target.tooLong()
            : new Problem(status, "The request was refused: " + HttpStatus.getMessage(status));
    send(problem, response, callback);
    return true;
  }

  private static void send(Problem problem, Response response, Callback callback) {
    Representation body = problem.body();
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, body.type());
    response.getHeaders().put(HttpHeader.CACHE_CONTROL, "no-store");
    send(new Reply(problem.status(), problem.headers(), body.bytes()), response, callback);
  }

  private static void send(Reply reply, Response response, Callback callback) {
    response.setStatus(reply.status());
    reply.headers().forEach(response.getHeaders()::put);
    byte[] body = reply.body();
    if (body.length <= SLICE_BYTES) {
      response.write(true, ByteBuffer.wrap(body), callback);
      return;
    }
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, body.length);
    ByteBuffer[] slices =
        IntStream.iterate(0, from -> from < body.length, from -> from + SLICE_BYTES)
            .mapToObj(
                from -> ByteBuffer.wrap(body, from, Math.min(SLICE_BYTES, body.length - from)))
            .toArray(ByteBuffer[]::new);
    Content.copy(Content.Source.from(slices), response, callback);
  }
}
