package org.clappinq.h2.internal.series;

import java.net.Socket;
import java.net.SocketException;
import java.util.Map;
import java.util.Set;
import org.h2.server.TcpServer;
import org.h2.server.TcpServerThread;
import org.h2.value.Transfer;
import org.jspecify.annotations.Nullable;

/** The socket of the client that this thread of H2's TCP server works for. */
public final class ClientSocket {
  private static final Member.Variable SERVERS = Member.field(TcpServer.class, "SERVERS");
  private static final Member.Variable WORKERS = Member.field(TcpServer.class, "running");
  private static final Member.Variable THREAD = Member.field(TcpServerThread.class, "thread");
  private static final Member.Variable TRANSFER = Member.field(TcpServerThread.class, "transfer");

  /** H2 gives each connection a thread of its own. */
  private static final ThreadLocal<Boolean> IS_SET = new ThreadLocal<>();

  private ClientSocket() {}

  /**
   * Sets {@code TCP_NODELAY}, if this thread serves a socket. H2 does not, and sends a result of
   * over 64 KB in several writes; the last then waits 40 ms for a delayed acknowledgement.
   */
  public static void sendAtOnce() {
    if (IS_SET.get() == null) {
      IS_SET.set(true);
      Socket socket = find();
      try {
        if (socket != null) {
          socket.setTcpNoDelay(true);
        }
      } catch (SocketException closed) {
        // H2 finds that out when it writes.
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Threads are told apart by identity.
  static @Nullable Socket find() {
    for (Object server : ((Map<?, ?>) SERVERS.of(null)).values()) {
      for (Object worker : ((Set<?>) WORKERS.of(server)).toArray()) {
        if (THREAD.orNull(worker) == Thread.currentThread()) {
          return ((Transfer) TRANSFER.of(worker)).getSocket();
        }
      }
    }
    return null;
  }
}
