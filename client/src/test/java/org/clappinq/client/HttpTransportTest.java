package org.clappinq.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.clappinq.client.shared.Packing;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.core.shared.packed.AnswerCap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code Provider.http} against a server that sends whatever bytes a test lays out for it. */
@Timeout(120)
class HttpTransportTest {
  private static final Row ROW = new Row(new Position(1, 2), List.of("NAME"), List.of("Cafe"));
  private static final String BODY =
      new String(Packing.pack(0, Optional.empty(), List.of(ROW), 7, AnswerCap.LARGEST), ISO_8859_1);
  private static final String OK =
      "HTTP/1.1 200 OK\r\nContent-Type: application/vnd.clappinq.rows\r\n";
  private static final String THEN_CLOSE = "<close>";
  private static final Request REQUEST =
      new Request(0, new Cloak(0.1, -2, 1e30, 1e30), 3, 1, 0, Optional.empty());

  private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final AtomicInteger connections = new AtomicInteger();
  private final Semaphore hungUp = new Semaphore(0);
  private final String host = "127.0.0.1:" + server.getLocalPort();
  private final Provider provider = Provider.http(URI.create("http://" + host + "/collections/t"));

  HttpTransportTest() throws IOException {
    Thread serving = new Thread(this::serve);
    serving.setDaemon(true);
    serving.start();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        connections.incrementAndGet();
        converse(socket);
      } catch (IOException ended) {
        // The next connection, if any, starts afresh.
      }
      hungUp.release();
    }
  }

  private void converse(Socket socket) throws IOException {
    var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
    StringBuilder head = new StringBuilder();
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      head.append(line).append('\n');
      if (line.isEmpty()) {
        requests.add(head.toString());
        head.setLength(0);
        String reply = Optional.ofNullable(replies.poll()).orElse("");
        socket.getOutputStream().write(reply.replace(THEN_CLOSE, "").getBytes(ISO_8859_1));
        if (reply.endsWith(THEN_CLOSE)) {
          return;
        }
      }
    }
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private static String sized(String head, String body) {
    return head + "Content-Length: " + body.length() + "\r\n\r\n" + body;
  }

  private static String gzipped(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toString(ISO_8859_1);
  }

  static Stream<String> wholeReplies() throws IOException {
    String chunks =
        "3;x=y\r\n%s\r\n%x\r\n%s\r\n0\r\nTrailer: 1\r\n\r\n"
            .formatted(BODY.substring(0, 3), BODY.length() - 3, BODY.substring(3));
    return Stream.of(
        sized(OK, BODY),
        sized(OK, BODY) + THEN_CLOSE,
        "HTTP/1.1 103 Early Hints\r\n\r\n" + sized(OK, BODY),
        OK + "Transfer-Encoding: chunked\r\n\r\n" + chunks,
        OK + "\r\n" + BODY + THEN_CLOSE,
        sized(OK + "Content-Encoding: gzip\r\n", gzipped(BODY.getBytes(ISO_8859_1))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("wholeReplies")
  void eachWayOfSendingABodyIsReadAndTheConnectionKeptWhereItCanBe(String reply) throws Exception {
    replies.addAll(List.of(reply, reply));

    for (int i = 0; i < 2; i++) {
      assertThat(provider.answer(REQUEST)).isEqualTo(new Answer(7, List.of(ROW)));
    }
    assertThat(connections).hasValue(reply.endsWith(THEN_CLOSE) ? 2 : 1);
  }

  static Stream<String> brokenReplies() throws IOException {
    String whole = sized(OK, BODY);
    return Stream.of(
        "",
        whole.substring(0, 20),
        whole.substring(0, whole.length() - 1),
        OK + "\r\n" + BODY.substring(0, BODY.length() - 1),
        OK + "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n".formatted(BODY.length(), BODY),
        sized(OK, BODY.replace("Cafe", "Cafo")),
        sized(OK + "Content-Length: 1\r\n", BODY),
        OK + "Content-Length: 9223372036854775807\r\n\r\n",
        OK + "Padding: x\r\n".repeat(10_000),
        sized(OK + "Content-Encoding: gzip\r\n", gzipped(new byte[65 << 20])),
        sized("HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n", "Log in to this network"),
        sized("HTTP/1.1 302 Found\r\nLocation: /elsewhere\r\n", ""),
        sized("HTTP/1.1 502 Bad Gateway\r\n", "<html>"),
        "HTTP/1.1 204 No Content\r\n\r\n",
        "220 mail server ready\r\n");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("brokenReplies")
  void aBrokenReplyIsAFaultThatPasses(String reply) throws Exception {
    replies.addAll(List.of(reply + THEN_CLOSE, sized(OK, BODY)));

    assertThatIOException().isThrownBy(() -> provider.answer(REQUEST));
    assertThat(provider.answer(REQUEST).rows()).containsExactly(ROW);
    assertThat(requests).hasSize(2);
  }

  @Test
  void aRequestHoldsNothingOfTheUserNotEvenACookieThatTheAppKeeps() throws Exception {
    replies.addAll(List.of(sized(OK + "Set-Cookie: user=1\r\n", BODY), sized(OK, BODY)));
    CookieHandler.setDefault(new CookieManager());
    try {
      for (List<?> values : List.of(List.of("ä b", 5), List.of(5, "ä b", 5))) {
        Filter filter = new Filter("confidence", values);
        provider.answer(new Request(0, REQUEST.cloak(), 3, 1, 0, Optional.of(filter)));
      }
    } finally {
      CookieHandler.setDefault(null);
    }

    assertThat(requests)
        .hasSize(2)
        .containsOnly(
            """
            GET /collections/t/clappinq?bbox=0.10000000000000001,-2,1E30,1E30&k=3&confidence=1\
            &min_radius=0&CONFIDENCE=5&CONFIDENCE=%%C3%%A4%%20b HTTP/1.1
            Host: %s
            Accept: application/vnd.clappinq.rows
            Accept-Encoding: gzip
            User-Agent: clappinq

            """
                .formatted(host));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "503 Busy\r\nRetry-After: 600",
        "429 Slow\r\nDate: Mon, 01 Jan 2024 10:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2024 10:10:00 GMT"
      })
  void nothingIsSentDuringAPauseThatTheServerAskedFor(String head) {
    replies.addAll(List.of(sized("HTTP/1.1 " + head + "\r\n", ""), sized(OK, BODY)));

    assertThatIOException().isThrownBy(() -> provider.answer(REQUEST));
    assertThatIOException().isThrownBy(provider::describe).withMessageContaining("pause");
    assertThat(requests).hasSize(1);
  }

  @Test
  void aPauseEnds() throws Exception {
    replies.addAll(List.of(sized("HTTP/1.1 503 Busy\r\nRetry-After: 1\r\n", ""), sized(OK, BODY)));

    assertThatIOException().isThrownBy(() -> provider.answer(REQUEST));
    Thread.sleep(1001);
    assertThat(provider.answer(REQUEST).rows()).containsExactly(ROW);
  }

  @Test
  void aRefusalCarriesTheServersReason() {
    replies.add(sized("HTTP/1.1 403 Pay first\r\n", "<html>"));
    assertThatIOException().as("a hotel's network").isThrownBy(() -> provider.answer(REQUEST));
    String problem = "HTTP/1.1 400 Bad\r\nContent-Type: application/problem+json\r\n";
    replies.add(sized(problem, "{\"status\":400,\"detail\":\"No \\\"x\\\" here\"}"));

    assertThatThrownBy(() -> provider.answer(REQUEST))
        .isInstanceOf(ProviderException.class)
        .hasMessageContaining("No \"x\" here (HTTP status 400)");
  }

  @Test
  void rowsInAnotherReferenceSystemAreRefused() {
    replies.add(sized(OK, BODY));
    Request projected = new Request(3067, REQUEST.cloak(), 1, 1, 0, Optional.empty());

    assertThatThrownBy(() -> provider.answer(projected)).hasMessageContaining("now has SRID 0");
  }

  @Test
  void aTimeOutClosesTheConnection() throws InterruptedException {
    assertThatThrownBy(MovingKnn.over(provider).timeout(Duration.ofSeconds(1))::open)
        .hasMessageContaining("did not answer within");
    hungUp.acquire();
  }

  @Test
  void theSystemsProxyIsUsed() throws IOException {
    replies.add(sized(OK, BODY) + THEN_CLOSE);
    replies.add(sized("HTTP/1.1 403 Forbidden\r\n", ""));
    ProxySelector before = ProxySelector.getDefault();
    ProxySelector.setDefault(ProxySelector.of((InetSocketAddress) server.getLocalSocketAddress()));
    try {
      provider.answer(REQUEST);
      assertThatIOException()
          .isThrownBy(Provider.http(URI.create("https://" + host + "/collections/t"))::describe)
          .withMessageContaining("proxy");
    } finally {
      ProxySelector.setDefault(before);
    }

    assertThat(requests.get(0)).startsWith("GET http://" + host + "/collections/t/clappinq?");
    assertThat(requests.get(1)).startsWith("CONNECT " + host + " ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ftp://here/t", "http://here", "http://me@here/t", "http://here/t?a", "t"})
  void whatIsNoCollectionsUrlIsRefused(String url) {
    assertThatThrownBy(() -> Provider.http(URI.create(url))).hasMessageContaining("collection's");
  }
}
