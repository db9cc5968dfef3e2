package org.clappinq.http.jetty;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.clappinq.http.Endpoint;
import org.clappinq.http.internal.Problem;
import org.clappinq.http.internal.Representation;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/**
 * The deadlines of one connection. Jetty's idle time-out starts anew with every byte, so a client
 * that trickles could stay for ever; nor does Jetty look at a socket while a call is at work.
 */
final class ConnectionWatch {
  /** A reply is given a second more for each so many bytes: less than a phone has on 2G. */
  private static final int BYTES_PER_SECOND = 8 * 1024;

  private static final int IDLE_PATIENCES = 3;
  private static final int WORK_PATIENCES = 3;
  private static final int STALL_PATIENCES = 6;

  private sealed interface State {}

  /** Between requests, after so many bytes. */
  private record Idle(long bytesIn) implements State {}

  private record Receiving() implements State {}

  private record Working(Endpoint.Call call) implements State {}

  /** The client has taken no more than so many bytes since a time. */
  private record Sending(long bytesOut, long sinceNanos) implements State {}

  private final Connection connection;
  private final EndPoint socket;
  private final Duration patience;
  private State state = new Idle(0);
  private long deadline;
  private boolean spoiled;

  /** Takes the time in which a request must arrive; the other deadlines are multiples of it. */
  ConnectionWatch(Connection connection, Duration patience) {
    this.connection = connection;
    this.socket = connection.getEndPoint();
    this.patience = patience;
    deadline = System.nanoTime() + IDLE_PATIENCES * patience.toNanos();
  }

  private synchronized void enter(State next, Duration time) {
    state = next;
    deadline = System.nanoTime() + time.toNanos();
  }

  void working(Endpoint.Call call) {
    enter(new Working(call), patience.multipliedBy(WORK_PATIENCES));
  }

  /** Returns false if the connection must close after this reply. */
  synchronized boolean sending(int bytes) {
    enter(progress(), patience.plusSeconds(bytes / BYTES_PER_SECOND));
    return !spoiled;
  }

  private Sending progress() {
    return new Sending(connection.getBytesOut(), System.nanoTime());
  }

  void sent() {
    enter(new Idle(connection.getBytesIn()), patience.multipliedBy(IDLE_PATIENCES));
  }

  synchronized void closed() {
    if (state instanceof Working working) {
      working.call().cancel();
    }
  }

  /** Called a few times a second. */
  synchronized void check() {
    try {
      enforce();
    } catch (RuntimeException | OutOfMemoryError e) {
      // A scheduled task that throws is never run again, for any connection.
      socket.close(e);
    }
  }

  private void enforce() {
    boolean late = System.nanoTime() - deadline > 0;
    if (state instanceof Working working) {
      if (late || hasLeft()) {
        working.call().cancel();
      }
    } else if (state instanceof Idle idle && connection.getBytesIn() > idle.bytesIn()) {
      enter(new Receiving(), patience);
    } else if (late && state instanceof Receiving) {
      refuseAsTooSlow();
    } else if (late || hasStalled()) {
      socket.close();
    }
  }

  /** A large reply has a far deadline, and holds its memory until then. */
  private boolean hasStalled() {
    if (!(state instanceof Sending sending)) {
      return false;
    }
    if (connection.getBytesOut() > sending.bytesOut()) {
      state = progress();
      return false;
    }
    return System.nanoTime() - sending.sinceNanos() > STALL_PATIENCES * patience.toNanos();
  }

  /** Only a read shows that the other end has closed. */
  private boolean hasLeft() {
    try {
      int read = socket.fill(BufferUtil.allocate(1));
      // That byte began the next request, which HTTP has the client send again if we close.
      spoiled |= read > 0;
      return read < 0;
    } catch (IOException reset) {
      return true;
    }
  }

  /** Jetty has no response to write to before it has a whole request. */
  private void refuseAsTooSlow() {
    enter(progress(), patience);
    String detail = "The request did not arrive within " + patience.toSeconds() + " seconds";
    Representation body = new Problem(Problem.REQUEST_TIMEOUT, detail).body();
    String head =
        "HTTP/1.1 408 Request Timeout\r\nConnection: close\r\nContent-Type: "
            + body.type()
            + "\r\nContent-Length: "
            + body.bytes().length
            + "\r\n\r\n";
    socket.write(
        Callback.from(socket::close),
        ByteBuffer.wrap(head.getBytes(US_ASCII)),
        ByteBuffer.wrap(body.bytes()));
  }
}
