package org.clappinq.http.jetty;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.clappinq.http.Endpoint;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint behind an HTTP/1.1 server that can face the public. It keeps no log of requests.
 *
 * <p>A request must arrive within 10 seconds, and its reply be taken at 8 KB a second. A call is
 * cancelled after 30 seconds, or when its client has gone.
 */
public final class EndpointServer implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int CHECK_MILLIS = 200;
  private static final int MAX_CONNECTIONS = 4096;
  private static final int SPARE_THREADS = 32;
  private static final int HEAP_SHARE_UNSENT = 8;

  private final Server server;
  private final ServerConnector connector;
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "clappinq-http-watch"));

  @SuppressWarnings("FutureReturnValueIgnored") // The checks end with the clock.
  EndpointServer(
      Endpoint endpoint,
      InetSocketAddress address,
      @Nullable SSLContext tls,
      Duration patience,
      int maxUnsentBytes)
      throws IOException {
    // With a thread for each call that is let in, a spare one is always there to refuse the next.
    QueuedThreadPool threads = new QueuedThreadPool(endpoint.maxCalls() + SPARE_THREADS);
    threads.setName("clappinq-http");
    // Stopping would interrupt the threads, and an embedded H2 closes its file on an interrupt.
    threads.setStopTimeout(0);
    // They then idle for a minute. The clock's thread keeps the program alive until it closes.
    threads.setDaemon(true);
    server = new Server(threads);
    EndpointHandler handler = new EndpointHandler(endpoint, patience, maxUnsentBytes);
    server.setHandler(handler);
    server.setErrorHandler(EndpointHandler::handleError);
    connector = new ServerConnector(server, keys(tls), protocol(handler));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setAcceptQueueSize(MAX_CONNECTIONS);
    connector.setIdleTimeout(0);
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
    connector.open();
    try {
      server.start();
    } catch (Exception e) {
      connector.close();
      throw new IOException("The HTTP server did not start: " + e.getMessage(), e);
    }
    clock.scheduleWithFixedDelay(
        handler::checkConnections, CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * Starts serving, until {@link #close}.
   *
   * @param address its port may be 0, for any free one
   * @param tls holds the server's key; null for plain HTTP
   * @throws IOException if it cannot listen there
   */
  public static EndpointServer start(
      Endpoint endpoint, InetSocketAddress address, @Nullable SSLContext tls) throws IOException {
    long unsent = Math.min(Runtime.getRuntime().maxMemory() / HEAP_SHARE_UNSENT, Integer.MAX_VALUE);
    return new EndpointServer(endpoint, address, tls, PATIENCE, (int) unsent);
  }

  private static HttpConnectionFactory protocol(EndpointHandler handler) {
    HttpConfiguration settings = new HttpConfiguration();
    settings.setSendServerVersion(false);
    // No path is ever a file's, and a table's name may hold any character.
    settings.setUriCompliance(UriCompliance.LEGACY);
    // One key serves every name that the client accepts for it.
    settings.addCustomizer(new SecureRequestCustomizer(false));
    HttpConnectionFactory protocol = new HttpConnectionFactory(settings);
    protocol.addEventListener(handler.connections());
    return protocol;
  }

  private static SslContextFactory.@Nullable Server keys(@Nullable SSLContext tls) {
    if (tls == null) {
      return null;
    }
    SslContextFactory.Server keys = new SslContextFactory.Server();
    keys.setSslContext(tls);
    return keys;
  }

  /** Returns the port that it listens on. */
  public int port() {
    return connector.getLocalPort();
  }

  /** Closes all connections, and cancels their calls. */
  @Override
  public void close() throws IOException {
    clock.shutdown();
    try {
      server.stop();
    } catch (Exception e) {
      throw new IOException("The HTTP server did not stop cleanly: " + e.getMessage(), e);
    }
  }
}
