package org.clappinq.http.jetty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.clappinq.client.Answer;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.shared.Cancellation;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.http.Endpoint;
import org.clappinq.http.Publication;
import org.clappinq.http.Served;
import org.clappinq.http.Served.Got;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LimitsTest {
  private static final String QUICK = "/collections/t/clappinq?bbox=0,0,1,1&k=1";
  private static final String ENDLESS = QUICK.replace("k=1", "k=2");
  private static final String HUGE = QUICK.replace("k=1", "k=3");
  private static final Duration SHORT = Duration.ofMillis(300);
  private static final Duration LONG = Duration.ofHours(1);
  private static final int MEGABYTE = 1 << 20;

  private final Semaphore started = new Semaphore(0);
  private final Semaphore cancelled = new Semaphore(0);

  /** By its k, a call is quick, runs until it is cancelled, or has an answer of 12 MB. */
  private final class Staged implements Provider {
    @Override
    public ReferenceSystem describe() {
      return new ReferenceSystem(0, Metric.PLANE);
    }

    @Override
    public Answer answer(Request request) throws IOException {
      if (request.k() == 2) {
        CountDownLatch stop = new CountDownLatch(1);
        try (Cancellation.Hook hook = Cancellation.onCancel(stop::countDown)) {
          assertThat(hook).isNotNull();
          started.release();
          stop.await();
        } catch (InterruptedException e) {
          throw new InterruptedIOException();
        }
        cancelled.release();
        throw new IOException("cancelled");
      }
      Row row = new Row(new Position(0, 0), List.of("TEXT"), List.of("x".repeat(MEGABYTE)));
      return new Answer(1, Collections.nCopies(request.k() == 3 ? 12 : 0, row));
    }
  }

  private Served start(Duration patience, int maxCalls) throws IOException {
    Endpoint endpoint =
        Endpoint.of(Publication.of("t", new Staged())).maxCalls(maxCalls).workers(2).build();
    return new Served(new EndpointServer(endpoint, Served.ANY_PORT, null, patience, 20 * MEGABYTE));
  }

  private static Socket send(Served served, String text) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress("127.0.0.1", served.server().port()));
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    return socket;
  }

  private static String request(String target) {
    return "GET " + target + " HTTP/1.1\r\nHost: here\r\n\r\n";
  }

  private static String rest(Socket socket) throws IOException {
    return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
  }

  @Test
  void aCallPastTheLimitIsRefusedAndOneWhoseClientHasGoneIsCancelled() throws Exception {
    try (Served served = start(LONG, 1)) {
      Socket leaving = send(served, request(ENDLESS));
      started.acquire();

      Got refused = served.get(QUICK);
      assertThat(refused.status()).isEqualTo(503);
      assertThat(refused.header("Retry-After")).isEqualTo("1");
      assertThat(served.get("/health").status()).isEqualTo(200);

      leaving.close();
      cancelled.acquire();
      awaitStatus(served, QUICK, 200);
    }
  }

  private static void awaitStatus(Served served, String target, int status) throws Exception {
    while (served.get(target).status() != status) {
      Thread.sleep(20);
    }
  }

  @Test
  void aCallThatTakesTooLongIsCancelled() throws Exception {
    try (Served served = start(SHORT, 4)) {
      Got got = served.get(ENDLESS);

      assertThat(got.status()).isEqualTo(503);
      assertThat(got.json().get("detail").asText()).contains("cancelled");
    }
  }

  @Test
  void aRequestThatNeverEndsGets408AndASilentConnectionIsClosed() throws Exception {
    try (Served served = start(SHORT, 4);
        Socket silent = send(served, "");
        Socket slow = send(served, "GET /health HTTP/1.1\r\nHost: here\r\nX-Slow: ")) {
      while (slow.getInputStream().available() == 0) {
        slow.getOutputStream().write('x');
        Thread.sleep(50);
      }

      assertThat(new String(slow.getInputStream().readNBytes(12), ISO_8859_1)).endsWith(" 408");
      assertThat(rest(silent)).isEmpty();
    }
  }

  @Test
  void repliesThatNobodyReadsCannotFillTheHeap() throws Exception {
    try (Served served = start(LONG, 4)) {
      try (Socket deaf = send(served, request(HUGE))) {
        assertThat(deaf.getInputStream().read()).isEqualTo('H');

        assertThat(served.get(HUGE).json().get("detail").asText()).contains("slow clients");
        assertThat(served.get(QUICK).status()).isEqualTo(200);
      }
      awaitStatus(served, HUGE, 200);
    }
  }

  @Test
  void aClientThatStopsReadingIsDroppedLongBeforeItsReplyIsDue() throws Exception {
    try (Served served = start(SHORT, 4);
        Socket deaf = send(served, request(HUGE))) {
      assertThat(deaf.getInputStream().read()).isEqualTo('H');

      awaitStatus(served, HUGE, 200);
    }
  }

  @Test
  void aLargeReplyIsNotCopiedOffTheHeapWhole() throws Exception {
    BufferPoolMXBean direct =
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .filter(pool -> pool.getName().equals("direct"))
            .findFirst()
            .orElseThrow();
    try (Served served = start(LONG, 4)) {
      long before = direct.getMemoryUsed();

      assertThat(served.get(HUGE).response().body()).hasSizeGreaterThan(12 * MEGABYTE);

      assertThat(direct.getMemoryUsed() - before).isLessThan(4 * MEGABYTE);
    }
  }

  @Test
  void whatIsNotHttpGetsAProblemThatRepeatsNothing() throws Exception {
    try (Served served = start(LONG, 4);
        Socket wrong = send(served, "GET /24.94,60.17%zz HTTP/1.1\r\nHost: here\r\n\r\n")) {
      assertThat(rest(wrong))
          .startsWith("HTTP/1.1 400")
          .contains("application/problem+json")
          .doesNotContain("24.94", "Jetty", "Exception");
    }
  }
}
