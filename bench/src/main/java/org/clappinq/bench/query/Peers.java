package org.clappinq.bench.query;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.Cost;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.search.Clappinq;
import org.clappinq.h2.shared.DirectSearch;
import org.h2.tools.Server;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** One data set against PostGIS, H2's window query, Casper and JTS. */
final class Peers {
  private static final int CLOAKS = 3000;
  private static final int FEW = 20;

  private final DataSet data;
  private final BenchDatabase database;
  private final List<Cloak> cloaks;

  private Peers(DataSet data, BenchDatabase database) {
    this.data = data;
    this.database = database;
    cloaks = data.cloaksOfAboutOnePoint(CLOAKS);
  }

  static void run(List<DataSet> sets) throws IOException, SQLException {
    Markdown.table("Against peers", "Data", "k", "Measure", "Ours", "Theirs", "Theirs / ours");
    try (PostGis postGis = PostGis.start().orElse(null)) {
      for (DataSet data : sets) {
        try (BenchDatabase database = BenchDatabase.of(data)) {
          if (postGis != null) {
            postGis.load("poi", data);
          }
          Peers peers = new Peers(data, database);
          STRtree tree = peers.inMemory();
          for (int k : new int[] {1, 20}) {
            peers.throughJdbc(k, postGis);
            peers.withoutJdbc(k, tree);
          }
          peers.casper();
        }
      }
    }
  }

  private List<? extends Clappinq.Result<?>> answers(int k) throws SQLException {
    DirectSearch table = database.searcher("poi");
    return cloaks.stream()
        .map(
            c ->
                Clappinq.answer(
                    new Clappinq.Query(Metric.PLANE, c, k, 1, 0),
                    table.walkFrom(c.centre()).rows()))
        .toList();
  }

  private void throughJdbc(int k, @Nullable PostGis postGis) throws SQLException {
    var answers = answers(k);
    Operation embedded = Queries.clappinq(database.connection(), "poi", cloaks, k);
    List<Timing> window =
        Race.run(CLOAKS, embedded, Queries.window(database.connection(), answers));
    row(k, "Embedded, against `&&`", window.get(0), window.get(1));
    if (postGis == null) {
      return;
    }
    // bench/run binds the server to loopback.
    Server server = Server.createTcpServer("-tcpPort", "0").start();
    String url = "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/" + database.path();
    try (Connection remote = DriverManager.getConnection(url, "sa", "")) {
      Operation[] sides = {
        embedded, Queries.clappinq(remote, "poi", cloaks, k), Queries.postGis(postGis, answers)
      };
      Race.checkAgreement(CLOAKS, sides);
      List<Timing> times = Race.run(CLOAKS, sides);
      row(k, "Embedded, against PostGIS", times.get(0), times.get(2));
      row(k, "Loopback TCP, against PostGIS", times.get(1), times.get(2));
    } finally {
      server.stop();
    }
  }

  private STRtree inMemory() {
    STRtree tree = new STRtree();
    data.points().forEach(p -> tree.insert(new Envelope(p[0], p[0], p[1], p[1]), p));
    tree.build();
    return tree;
  }

  private void withoutJdbc(int k, STRtree tree) throws SQLException {
    List<Envelope> windows = answers(k).stream().map(a -> Queries.envelope(a.region())).toList();
    DirectSearch table = database.searcher("poi");
    List<Timing> times =
        Race.run(
            CLOAKS,
            input -> Cost.ofClappinq(table, cloaks.get(input), k, 1).rows(),
            input -> tree.query(windows.get(input)).size());
    row(k, "No JDBC, against a JTS `STRtree` window", times.get(0), times.get(1));
  }

  private void casper() throws SQLException {
    DirectSearch table = database.searcher("poi");
    Operation ours = input -> Cost.ofClappinq(table, cloaks.get(input), 1, 1).pages();
    Operation theirs = input -> Cost.ofCasper(table, cloaks.get(input)).pages();
    List<Timing> times = Race.run(CLOAKS, ours, theirs);
    row(1, "No JDBC, against Casper", times.get(0), times.get(1));
    // Casper's five searches share their pages, so both sides miss the processor's cache as often.
    times = Race.run(CLOAKS, input -> ours.run(input % FEW), input -> theirs.run(input % FEW));
    row(
        1,
        "The same on " + FEW + " cloaks, which stay in the CPU's cache",
        times.get(0),
        times.get(1));
    double ourPages = Race.round(ours, CLOAKS) / (double) CLOAKS;
    double theirPages = Race.round(theirs, CLOAKS) / (double) CLOAKS;
    Markdown.row(
        data.name(), 1, "Index pages, against Casper", ourPages, theirPages, theirPages / ourPages);
  }

  private void row(int k, String measure, Timing ours, Timing theirs) {
    Markdown.row(data.name(), k, measure, ours, theirs, theirs.over(ours));
  }
}
