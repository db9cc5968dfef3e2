package org.clappinq.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.enumeration;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.clappinq.cli.Cli.clappinq;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.clappinq.cli.Cli;
import org.clappinq.client.Provider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ServeHttpTest {
  @TempDir Path folder;

  private static String httpUrl(Server server) throws IOException {
    return server.process().inputReader(UTF_8).readLine();
  }

  private static InputStream fixes(String header, int from, int to) {
    return new ByteArrayInputStream(
        IntStream.range(from, to)
            .mapToObj(i -> 30 * i + "," + 28 * i + "\n")
            .collect(Collectors.joining("", header, ""))
            .getBytes(UTF_8));
  }

  private static Cli.Result track(InputStream fixes, String flag, Object database) {
    String call =
        "track - --table poi -k 3 --cloak 20 --where odd=true --policy cells --row-budget 40";
    return new Cli().input(fixes).run(words(call, flag, database)).succeeded();
  }

  private static Object[] words(String call, Object... more) {
    return Stream.concat(Stream.of(call.split(" ")), Stream.of(more)).toArray();
  }

  @Test
  void aTrackGetsWhatTheFileGivesThoughTheServerIsKilledOnTheWay() throws Exception {
    Path city = Town.create(folder, "city", "ALTER TABLE poi ADD odd BOOLEAN AS MOD(pk, 2) = 1");
    String expected = track(fixes("x,y\n", 0, 100), "--db", city).out();
    Server first = Server.start(city, 0, words("--filter-column odd --http 0"));
    String url = httpUrl(first);
    AtomicReference<CompletableFuture<Server>> second = new AtomicReference<>();
    InputStream killing =
        new InputStream() {
          @Override
          public int read() {
            first.close();
            second.set(CompletableFuture.supplyAsync(() -> restart(city, url)));
            return -1;
          }
        };
    List<InputStream> ride = List.of(fixes("x,y\n", 0, 50), killing, fixes("", 50, 100));

    try (first) {
      Cli.Result overHttp = track(new SequenceInputStream(enumeration(ride)), "--url", url);

      assertThat(overHttp.out()).isEqualTo(expected);
      assertThat(overHttp.err()).contains("Waiting up to 30 seconds");
      assertThat(first.log()).content().doesNotContain("bbox", "127.0.0.1");
    } finally {
      Optional.ofNullable(second.get()).ifPresent(server -> server.join().close());
    }
  }

  private static Server restart(Path city, String url) {
    try {
      return Server.start(
          city, 0, words("--filter-column odd --http", url.substring("http://".length())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void theFlagsSetTheEndpointsLimitsAndHeaders() throws Exception {
    String flags = "--http 0 --allow-origin https://app.example --max-rows 600 --cache-seconds 7";
    try (Server server = Server.start(Town.create(folder, "city"), 0, words(flags))) {
      String url = httpUrl(server);

      HttpResponse<String> few = get(url + "/collections/poi/cell?bbox=0,0,99,99");
      assertThat(few.headers().allValues("Cache-Control"))
          .singleElement()
          .asString()
          .contains("=7");
      assertThat(few.headers().allValues("Access-Control-Allow-Origin"))
          .containsExactly("https://app.example");
      assertThat(get(url + "/collections/poi/cell?bbox=0,0,3000,3000").statusCode()).isEqualTo(422);
      String call = " - --table poi -k 1 --cloak 20 --row-budget 60 --url " + url;
      new Cli().input(fixes("x,y\n", 0, 40)).run(words("audit" + call)).succeeded();
      new Cli()
          .input(fixes("x,y\n", 0, 40))
          .run(words("track" + call, "--where", "pk=1"))
          .failed(1, "--filter-column");
    }
  }

  private static HttpResponse<String> get(String url) throws IOException, InterruptedException {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(url)).header("Origin", "https://app.example").build(),
            HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void aKeystoreATokenAndChosenColumnsGuardTheEndpoint() throws Exception {
    Path city = Town.create(folder, "city", "ALTER TABLE poi ADD (name VARCHAR, owner VARCHAR)");
    Path keystore = keystoreFor("ip:127.0.0.1");
    Map<String, String> secrets =
        Map.of("CLAPPINQ_KEYSTORE_PASSWORD", "changeit", "CLAPPINQ_TOKEN", "sesame");
    SSLSocketFactory before = HttpsURLConnection.getDefaultSSLSocketFactory();
    try (Server server =
        Server.start(secrets, city, 0, "--http", 0, "--keystore", keystore, "--column", "name")) {
      String url = httpUrl(server);
      Provider poi = Provider.http(URI.create(url + "/collections/poi"), "sesame");
      assertThatIOException().as("an unknown certificate").isThrownBy(poi::describe);

      HttpsURLConnection.setDefaultSSLSocketFactory(trusting(keystore));

      assertThat(poi.layout().orElseThrow().columns()).containsExactly("PK", "THE_GEOM", "NAME");
      URI otherName = URI.create(url.replace("127.0.0.1", "localhost") + "/collections/poi");
      assertThatIOException().isThrownBy(Provider.http(otherName, "sesame")::describe);
      clappinq("track", Cli.TRIP, "--url", url, "--table", "poi", "-k", 1).failed(1, "token");
      new Cli()
          .variable("CLAPPINQ_TOKEN", "sesame")
          .run("track", Cli.TRIP, "--url", url, "--table", "salaries", "-k", 1)
          .failed(1, "one of [poi, stops]");
    } finally {
      HttpsURLConnection.setDefaultSSLSocketFactory(before);
    }
  }

  private Path keystoreFor(String name) throws IOException, InterruptedException {
    Path keystore = folder.resolve("server.p12");
    ProcessBuilder keytool =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    String call = "-genkeypair -keyalg EC -dname CN=test -storepass changeit -ext san=" + name;
    keytool.command().addAll(List.of(call.split(" ")));
    keytool.command().addAll(List.of("-keystore", keystore.toString()));
    assertThat(keytool.start().waitFor()).isZero();
    return keystore;
  }

  private static SSLSocketFactory trusting(Path keystore) throws Exception {
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(KeyStore.getInstance(keystore.toFile(), "changeit".toCharArray()));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return tls.getSocketFactory();
  }

  @Test
  void aWrongCallNamesItsCause() throws Exception {
    Path city = Town.create(folder, "city");

    clappinq("serve", "--db", city, "--http", "eighty").failed(2, "--http takes a port");
    clappinq("serve", "--db", city, "--http", 70_000).failed(2, "--http must be");
    clappinq("serve", "--db", city, "--column", "pk").failed(2, "add --http");
    clappinq("track", Cli.TRIP, "--url", "http://", "--table", "poi", "-k", 1).failed(2, "--url");
  }
}
