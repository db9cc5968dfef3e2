package org.clappinq.bench.query;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.client.Provider;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.h2.shared.ServedDatabase;
import org.clappinq.http.Endpoint;
import org.clappinq.http.Publication;
import org.clappinq.http.jetty.EndpointServer;
import org.h2.tools.Server;

/**
 * Answers of 2,500 rows against PostGIS, each timed until the client holds {@link Row}s with a key,
 * a point, a name and a category. Neither side keeps an answer, and together the requests read more
 * rows than the processor's caches hold.
 */
final class LargeAnswers {
  static final int ROWS = 2500;
  private static final int REQUESTS = 100;

  /** One of our ways to the table. */
  private record Way(String name, Provider provider) {}

  private interface Fetch {
    List<Row> rows(Provider provider, Request request) throws IOException;
  }

  private final DataSet data;
  private final PostGisRows theirs;

  private LargeAnswers(DataSet data, PostGis postGis) throws IOException, SQLException {
    this.data = data;
    theirs = new PostGisRows(postGis, data);
  }

  static void run(List<DataSet> sets) throws IOException, SQLException {
    try (PostGis postGis = PostGis.start().orElse(null)) {
      if (postGis == null) {
        return;
      }
      Markdown.table(
          "Answers of 2,500 rows", "Data", "Answer", "Way", "Ours", "PostGIS", "PostGIS / ours");
      for (DataSet data : sets) {
        try (BenchDatabase database = Places.database(data)) {
          new LargeAnswers(data, postGis).over(database);
        }
      }
    }
  }

  private void over(BenchDatabase database) throws SQLException, IOException {
    // bench/run binds both servers to loopback.
    Server plain = Server.createTcpServer("-tcpPort", "0").start();
    int port = new ServedDatabase(database.connection()).listen("127.0.0.1", 0, false, "b", "SA");
    Provider embedded = Provider.jdbc(database.connection(), "poi");
    Endpoint endpoint = Endpoint.of(Publication.of("poi", embedded)).build();
    try (EndpointServer http =
            EndpointServer.start(
                endpoint, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null);
        Connection served = connect(port + "/b");
        Connection plainlyServed = connect(plain.getPort() + "/" + database.path())) {
      List<Way> ways =
          List.of(
              new Way("JDBC, embedded", embedded),
              new Way("JDBC, to `serve`", Provider.jdbc(served, "poi")),
              new Way("JDBC, to H2's own server", Provider.jdbc(plainlyServed, "poi")),
              new Way(
                  "HTTP",
                  Provider.http(
                      URI.create("http://127.0.0.1:" + http.port() + "/collections/poi"))));
      Places places = new Places(data);
      List<Request> cells = places.cells(REQUESTS, ROWS);
      race("A cell", ways, cells, Provider::cell, input -> theirs.cell(cells.get(input).cloak()));
      List<Request> searches = places.searches(REQUESTS, ROWS);
      race(
          "`CLAPPINQ`",
          ways,
          searches,
          (provider, request) -> provider.answer(request).rows(),
          input -> theirs.nearest(searches.get(input).cloak().centre(), ROWS));
    } finally {
      plain.stop();
    }
  }

  private static Connection connect(String portAndName) throws SQLException {
    return DriverManager.getConnection("jdbc:h2:tcp://127.0.0.1:" + portAndName, "sa", "");
  }

  private void race(
      String answer, List<Way> ways, List<Request> requests, Fetch fetch, Operation postGis)
      throws SQLException {
    List<Operation> sides = new ArrayList<>();
    for (Way way : ways) {
      sides.add(
          input -> {
            try {
              return Places.digest(fetch.rows(way.provider(), requests.get(input)));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
    sides.add(postGis);
    Race.checkAgreement(REQUESTS, sides.toArray(Operation[]::new));
    List<Timing> times = Race.run(REQUESTS, sides.toArray(Operation[]::new));
    Timing peer = times.get(ways.size());
    for (int i = 0; i < ways.size(); i++) {
      Markdown.row(
          data.name(), answer, ways.get(i).name(), times.get(i), peer, peer.over(times.get(i)));
    }
  }
}
