package org.clappinq.bench.query;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.PostGis;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Timing;
import org.clappinq.core.Cloak;
import org.clappinq.testing.Points;
import org.jspecify.annotations.Nullable;

/** {@code bench/run join}: 1,000,000 points against 1,000,000 places at k=3, into a new table. */
public final class JoinBenchmark {
  private static final int ROWS = QueryBenchmark.ROWS;
  private static final int ROUNDS = 3;
  private static final int SINGLE_CALLS = 20_000;

  private static final String UNSORTED =
      "CREATE TABLE users AS SELECT pk, %s FROM sorted ORDER BY pk";
  private static final String OURS =
      "SELECT query_id, pk, knn_distance FROM KNN_JOIN('poi', 'users', 3)";
  private static final String THEIRS =
      """
      SELECT users.pk query_id, near.* FROM users CROSS JOIN LATERAL
        (SELECT pk, geom <-> users.geom knn_distance FROM poi ORDER BY 2 LIMIT 3) near
      """;

  private JoinBenchmark() {}

  /** Prints the table. */
  public static void main(String[] arguments) throws IOException, SQLException {
    try (BenchDatabase database = new BenchDatabase();
        PostGis postGis = PostGis.start().orElse(null)) {
      fill("poi", DataSet.uniform(ROWS), database, postGis);
      fill(
          "sorted",
          new DataSet("", Points.uniform(new SplittableRandom(5), ROWS, DataSet.SIDE)),
          database,
          postGis);
      // As an app would have them: in the order of their keys, which is none on the map.
      database.execute(UNSORTED.formatted("the_geom"));
      if (postGis != null) {
        postGis.execute(UNSORTED.formatted("geom"));
        postGis.execute("VACUUM (FREEZE, ANALYZE) users");
      }
      Markdown.table(
          "1,000,000 queries at k=3, in a 512 MB heap", "Way", "Per query", "Against the first");
      Timing join = createTable(database.connection(), OURS);
      Markdown.row("`CREATE TABLE AS` from `KNN_JOIN`", join, 1.0);
      Timing read = readJoin(database);
      Markdown.row("`KNN_JOIN` read through JDBC, storing nothing", read, read.over(join));
      Timing inOrder = singleCalls(database, "sorted");
      Markdown.row(
          "Single `KNN` calls in the order of the map, storing nothing",
          inOrder,
          inOrder.over(join));
      Timing single = singleCalls(database, "users");
      Markdown.row("The same in the order of the table", single, single.over(join));
      if (postGis != null) {
        Timing lateral = createTable(postGis.connection(), THEIRS);
        if (digest(postGis.connection()) != digest(database.connection())) {
          throw new IllegalStateException("PostGIS found other neighbours");
        }
        Markdown.row("`CREATE TABLE AS` from PostGIS's lateral join", lateral, lateral.over(join));
        Timing sorted =
            createTable(postGis.connection(), THEIRS.replace("FROM users", "FROM sorted users"));
        Markdown.row(
            "The same, given its queries in the order of the map", sorted, sorted.over(join));
      }
    }
  }

  private static void fill(String table, DataSet data, BenchDatabase ours, @Nullable PostGis theirs)
      throws IOException, SQLException {
    ours.load(table, data, 0);
    if (theirs != null) {
      theirs.load(table, data);
    }
  }

  private static Timing createTable(Connection connection, String query) throws SQLException {
    double[] rounds = new double[ROUNDS];
    try (Statement statement = connection.createStatement()) {
      for (int i = 0; i < ROUNDS; i++) {
        statement.execute("DROP TABLE IF EXISTS near");
        rounds[i] =
            Race.once(unused -> statement.executeUpdate("CREATE TABLE near AS " + query)) / ROWS;
      }
    }
    return Timing.of(rounds);
  }

  /** Lazily, or H2 would store the result in a temporary file before it gives the first row. */
  private static Timing readJoin(BenchDatabase database) throws SQLException {
    database.execute("SET LAZY_QUERY_EXECUTION TRUE");
    try (PreparedStatement join =
        database
            .connection()
            .prepareStatement("SELECT pk, name, knn_distance FROM KNN_JOIN('poi', 'users', 3)")) {
      Timing all = Race.run(1, unused -> Queries.digest(join)).get(0);
      return new Timing(all.median() / ROWS, all.spread());
    } finally {
      database.execute("SET LAZY_QUERY_EXECUTION FALSE");
    }
  }

  private static Timing singleCalls(BenchDatabase database, String table) throws SQLException {
    List<Cloak> points = new ArrayList<>();
    try (Statement statement = database.connection().createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT ST_X(the_geom), ST_Y(the_geom) FROM " + table + " LIMIT " + SINGLE_CALLS)) {
      while (rows.next()) {
        points.add(
            new Cloak(rows.getDouble(1), rows.getDouble(2), rows.getDouble(1), rows.getDouble(2)));
      }
    }
    return Race.run(SINGLE_CALLS, Queries.knn(database.connection(), "poi", points, 3)).get(0);
  }

  private static long digest(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet sum = statement.executeQuery("SELECT SUM(MOD(query_id, 1000) * pk) FROM near")) {
      sum.next();
      return sum.getLong(1);
    }
  }
}
