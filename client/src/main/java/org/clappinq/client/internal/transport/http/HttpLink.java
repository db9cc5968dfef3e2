package org.clappinq.client.internal.transport.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** One connection to a server, by the system's proxy and trust settings. It connects when used. */
final class HttpLink {
  private static final int CONNECT_MILLIS = 10_000;

  /** For a caller with no time-out of its own. */
  private static final int SILENCE_MILLIS = 120_000;

  /** The connection ended before the first byte of a reply. */
  static final class UnansweredException extends IOException {
    private static final long serialVersionUID = 1;

    UnansweredException(@Nullable IOException cause) {
      super("it closed the connection without a reply", cause);
    }
  }

  private record Channel(Socket socket, InputStream in) {}

  private final URI server;
  private final boolean secure;
  private final Proxy proxy;
  private final Socket plain;
  private @Nullable Channel channel;
  private long lastUsedNanos;

  HttpLink(URI server) {
    this.server = server;
    secure = "https".equalsIgnoreCase(server.getScheme());
    ProxySelector proxies = ProxySelector.getDefault();
    proxy = proxies == null ? Proxy.NO_PROXY : proxies.select(server).get(0);
    plain = new Socket(proxy.type() == Proxy.Type.SOCKS ? proxy : Proxy.NO_PROXY);
  }

  HttpReply get(String target, String headers) throws IOException {
    Channel open = channel == null ? connect() : channel;
    channel = open;
    boolean relayed = proxy.type() == Proxy.Type.HTTP && !secure;
    String prefix = relayed ? "http://" + server.getRawAuthority() : "";
    try {
      write(open.socket(), "GET " + prefix + target, server.getRawAuthority(), headers);
      open.in().mark(1);
      if (open.in().read() < 0) {
        throw new UnansweredException(null);
      }
      open.in().reset();
    } catch (SocketException | SSLException e) {
      throw new UnansweredException(e);
    }
    HttpReply reply = HttpReply.read(open.in());
    lastUsedNanos = System.nanoTime();
    return reply;
  }

  long idleNanos() {
    return System.nanoTime() - lastUsedNanos;
  }

  private Channel connect() throws IOException {
    String host = server.getHost().replaceAll("[\\[\\]]", "");
    int port = server.getPort() >= 0 ? server.getPort() : secure ? 443 : 80;
    plain.connect(firstHop(host, port), CONNECT_MILLIS);
    plain.setTcpNoDelay(true);
    plain.setSoTimeout(SILENCE_MILLIS);
    if (secure && proxy.type() == Proxy.Type.HTTP) {
      tunnel(server.getHost() + ":" + port);
    }
    Socket socket = secure ? encrypted(host, port) : plain;
    return new Channel(socket, new BufferedInputStream(socket.getInputStream()));
  }

  private InetSocketAddress firstHop(String host, int port) {
    return switch (proxy.type()) {
      case DIRECT -> new InetSocketAddress(host, port);
      case SOCKS -> InetSocketAddress.createUnresolved(host, port);
      case HTTP -> {
        InetSocketAddress named = (InetSocketAddress) proxy.address();
        yield new InetSocketAddress(named.getHostString(), named.getPort());
      }
    };
  }

  private void tunnel(String authority) throws IOException {
    write(plain, "CONNECT " + authority, authority, "");
    int status = HttpReply.readHead(plain.getInputStream()).status();
    if (status / 100 != 2) {
      throw new IOException("the proxy answered with the status " + status);
    }
  }

  private Socket encrypted(String host, int port) throws IOException {
    SSLSocket socket =
        (SSLSocket)
            HttpsURLConnection.getDefaultSSLSocketFactory().createSocket(plain, host, port, true);
    // Without this, a trusted certificate for any other name would do.
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.startHandshake();
    return socket;
  }

  private static void write(Socket to, String request, String host, String headers)
      throws IOException {
    String head = request + " HTTP/1.1\r\nHost: " + host + "\r\n" + headers + "\r\n";
    to.getOutputStream().write(head.getBytes(US_ASCII));
  }

  /** Ends the connection, and with it a call that another thread is waiting for. */
  void close() {
    try {
      plain.close();
    } catch (IOException alreadyBroken) {
      // Nothing is left to release.
    }
  }
}
