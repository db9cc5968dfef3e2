package org.clappinq.bench.serving;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Scratch;
import org.clappinq.core.shared.packed.PackedRows;

/** Goes past each limit of {@code serve --http}, whose server has a heap of 256 MB. */
public final class EndpointLimits {
  private static final String GEOJSON = "application/geo+json";
  private static final int SLOW_CLIENTS = 100;

  /** About 44,000 and 2,500 of the million rows. */
  private static final String LARGEST = "/cell?bbox=0,0,2100,2100&properties=name";

  private static final String USUAL = "/cell?bbox=5000,5000,5500,5500";

  private record Outcome(int status, double millis) {}

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI collection;

  private EndpointLimits(URI collection) {
    this.collection = collection;
  }

  /** Prints the table. */
  public static void main(String[] args) throws IOException, SQLException, InterruptedException {
    String password = UUID.randomUUID().toString();
    try (Scratch scratch = Scratch.create()) {
      try (ServerProcess server = ServerProcess.start(scratch, password, "256m")) {
        new EndpointLimits(server.collection()).run();
      }
    }
  }

  private void run() throws IOException, InterruptedException {
    IntStream.range(0, 20).forEach(warmUp -> ask(1, LARGEST, PackedRows.MEDIA_TYPE));
    Markdown.table("The endpoint in 256 MB", "Case", "Replies", "First refusal, ms", "Last");
    print("The whole table as a cell", ask(1, "/cell?bbox=0,0,1e4,1e4", PackedRows.MEDIA_TYPE));
    print("The whole table as a cloak", ask(1, "/clappinq?bbox=0,0,1e4,1e4&k=1", GEOJSON));
    print("A URL of 100 KB", ask(1, "/cell?bbox=" + "0".repeat(100_000), GEOJSON));
    print("400 calls at once, of 44,000 packed rows", ask(400, LARGEST, PackedRows.MEDIA_TYPE));
    print("400 calls at once, of 44,000 rows as GeoJSON", ask(400, LARGEST, GEOJSON));

    String head = "GET " + collection.getRawPath() + LARGEST + " HTTP/1.1\r\nHost: bench\r\n";
    print("100 requests that never end", stall(head));
    print("100 clients that read only the status of their GeoJSON", stall(head + "\r\n"));
    print("Afterwards, 50 calls at once of 2,500 rows", ask(50, USUAL, PackedRows.MEDIA_TYPE));
  }

  private List<Outcome> ask(int calls, String route, String type) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(collection + route)).header("Accept", type).build();
    long start = System.nanoTime();
    List<CompletableFuture<Outcome>> replies = new ArrayList<>();
    for (int i = 0; i < calls; i++) {
      replies.add(
          http.sendAsync(request, BodyHandlers.discarding())
              .thenApply(reply -> outcome(reply.statusCode(), start)));
    }
    return replies.stream().map(CompletableFuture::join).toList();
  }

  /** Sends the text on many connections, and keeps them all open until each has a status. */
  private List<Outcome> stall(String text) throws IOException, InterruptedException {
    List<Socket> sockets = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>();
    long start = System.nanoTime();
    try {
      while (sockets.size() < SLOW_CLIENTS) {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(collection.getHost(), collection.getPort()));
        socket.getOutputStream().write(text.getBytes(US_ASCII));
      }
      for (Socket socket : sockets) {
        String line = new String(socket.getInputStream().readNBytes(12), US_ASCII);
        if (line.isEmpty()) {
          throw new IOException("The server closed a connection with no reply");
        }
        outcomes.add(outcome(Integer.parseInt(line.substring("HTTP/1.1 ".length())), start));
      }
    } finally {
      for (Socket socket : sockets) {
        socket.close();
      }
    }
    Thread.sleep(1000);
    return outcomes;
  }

  private static Outcome outcome(int status, long startNanos) {
    return new Outcome(status, (System.nanoTime() - startNanos) / 1e6);
  }

  private static void print(String name, List<Outcome> outcomes) {
    String replies =
        outcomes.stream()
            .collect(groupingBy(Outcome::status, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(count -> count.getValue() + " × " + count.getKey())
            .collect(joining(", "));
    double[] refusals =
        outcomes.stream()
            .filter(outcome -> outcome.status() != 200)
            .mapToDouble(Outcome::millis)
            .sorted()
            .toArray();
    if (refusals.length == 0) {
      Markdown.row(name, replies, "", "");
    } else {
      Markdown.row(name, replies, refusals[0], refusals[refusals.length - 1]);
    }
  }
}
