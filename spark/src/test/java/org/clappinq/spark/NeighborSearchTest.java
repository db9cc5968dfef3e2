package org.clappinq.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.clappinq.client.Policy;
import org.clappinq.migrations.Migrations;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Compares Spark's answers with those of SQL on one machine. With {@code SPARK_HOME} set, {@code
 * -Dmaster=local-cluster[2,1,1024]} runs the same with executors in processes of their own.
 */
class NeighborSearchTest {
  /** The same points for H2 and for Spark: ids 1 to 200, in trips of 50. */
  private static final String X = "24.9 + id * 0.0005";

  private static final String Y = "60.1 + MOD(id, 50) * 0.002";

  @TempDir static Path folder;
  private static SparkSession spark;
  private static Connection local;
  private static NeighborSearch search;

  @BeforeAll
  static void start() throws Exception {
    String url = "jdbc:h2:" + folder.resolve("city");
    try (Connection connection = DriverManager.getConnection(url, "sa", "");
        Statement statement = connection.createStatement()) {
      Migrations.install(connection);
      statement.execute(
          """
          CALL RAND(1);
          CREATE TABLE poi(pk BIGINT PRIMARY KEY, the_geom GEOMETRY(POINT, 4326), category VARCHAR)
            AS SELECT x, ST_SetSRID(ST_MakePoint(24.9 + RAND() / 10, 60.1 + RAND() / 10), 4326),
              CASEWHEN(MOD(x, 5) = 0, 'cafe', 'shop') FROM SYSTEM_RANGE(1, 30000);
          CREATE TABLE typed(g GEOMETRY, b BOOLEAN, t TINYINT, s SMALLINT, i INT, r REAL, d DOUBLE,
            n NUMERIC(9, 2), wide NUMERIC(50), born DATE, ts TIMESTAMP, tz TIMESTAMP WITH TIME ZONE,
            bytes VARBINARY, u UUID, j JSON, c CLOB, a INT ARRAY, nothing INT)
            AS VALUES ('MULTIPOINT((1 2))', TRUE, 1, 2, 3, 0.5, 0.25, 1.50, 7, '2024-02-29',
              '2024-02-29 12:00:00', '2024-02-29 12:00:00+02', X'01', CAST(REPEAT('0', 32) AS UUID),
              JSON '[1]', 'long', ARRAY[1, 2], NULL);
          CREATE TABLE odd(g GEOMETRY, short FLOAT(10), long FLOAT(40), fix_time INT, "query_id" INT)
            AS VALUES ('POINT (1 2)', 0.5, 0.25, 7, 8);
          CALL CLAPPINQ_INDEX('poi'); CALL CLAPPINQ_INDEX('typed'); CALL CLAPPINQ_INDEX('odd');
          CREATE VIEW spots AS SELECT id, CAST(%s AS DOUBLE) x, CAST(%s AS DOUBLE) y
            FROM (SELECT x AS id FROM SYSTEM_RANGE(1, 200));
          CREATE TABLE points AS SELECT id, ST_MakePoint(x, y) g FROM spots;
          CREATE TABLE cloaks AS SELECT id, ST_MakeEnvelope(x, y, x + 1 / 256e0, y + 1 / 512e0) g FROM spots;
          CREATE USER reader PASSWORD 'secret'; GRANT SELECT ON poi TO reader
          """
              .formatted(X, Y));
    }
    spark =
        SparkSession.builder()
            .master(System.getProperty("master", "local[2, 2]"))
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
            .getOrCreate();
    search = NeighborSearch.inFile(spark, folder.resolve("city"), "poi").k(3);
    local = DriverManager.getConnection(url, "sa", "");
  }

  @AfterAll
  static void stop() throws SQLException {
    spark.stop();
    local.close();
  }

  private static Dataset<Row> points() {
    return spark.range(1, 201, 1, 3).selectExpr("id", "double(" + X + ") x", "double(" + Y + ") y");
  }

  private static List<String> onOneMachine(String columns, String call) throws SQLException {
    try (Statement statement = local.createStatement();
        ResultSet result = statement.executeQuery("SELECT " + columns + " FROM " + call)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> values = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          values.add(result.getObject(i));
        }
        rows.add(values.toString());
      }
      return rows;
    }
  }

  private static void assertSame(Dataset<Row> found, String columns, String call)
      throws SQLException {
    List<String> rows =
        found.selectExpr(columns.split(", ")).collectAsList().stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .mapToObj(i -> String.valueOf(row.get(i)))
                        .collect(Collectors.joining(", ", "[", "]")))
            .sorted()
            .toList();
    assertThat(rows).isNotEmpty().isEqualTo(onOneMachine(columns, call).stream().sorted().toList());
  }

  @Test
  void pointsGetWhatKnnJoinGives() throws Exception {
    Path city = folder.resolve("city");
    Dataset<Row> customers = points();

    Dataset<Row> cafes =
        NeighborSearch.inFile(spark, city, "poi")
            .k(3)
            .where("category", "cafe")
            .ofPoints(customers.select("id", "x", "y"));

    assertSame(
        cafes,
        "query_id, pk, category, knn_rank, knn_distance",
        "KNN_JOIN('poi', 'points', 3, 'category', 'cafe')");
  }

  @Test
  void cloaksGetWhatClappinqJoinGives() throws Exception {
    Dataset<Row> cloaks = points().selectExpr("id", "x", "y", "x + 1 / 256d", "y + 1 / 512d");

    assertSame(
        search.where("category", "cafe", "shop").ofCloaks(cloaks, 0.75),
        "query_id, pk, knn_distance, known_radius",
        "CLAPPINQ_JOIN('poi', 'cloaks', 3, 0.75)");
  }

  @ParameterizedTest
  @EnumSource
  void everyFixOfShuffledTripsGetsItsExactNeighbours(Policy policy) throws Exception {
    Dataset<Row> fixes =
        points().selectExpr("'trip ' || div(id, 50)", "timestamp_seconds(id)", "x", "y");

    Dataset<Row> found = search.ofTrips(fixes.repartition(5), 300, policy);

    assertSame(
        found.withColumn("query_id", col("fix_time").cast("long")),
        "query_id, pk, knn_rank",
        "KNN_JOIN('poi', 'points', 3)");
  }

  @Test
  void aTaskThatFailsHalfWayIsRetriedWithTheSameResult() throws Exception {
    LongAccumulator retriedRows = spark.sparkContext().longAccumulator();
    FilterFunction<Row> failingOnce =
        row -> {
          if (TaskContext.get().attemptNumber() > 0) {
            retriedRows.add(1);
          } else if (row.getLong(0) == 110) {
            throw new IllegalStateException("A planned failure");
          }
          return true;
        };

    assertSame(
        search.ofPoints(points()).filter(failingOnce),
        "query_id, pk, knn_distance",
        "KNN_JOIN('poi', 'points', 3)");
    assertThat(retriedRows.value()).isPositive();
  }

  @Test
  void aServerAnswersAnAccountThatCanOnlySelect() throws Exception {
    Server server = Server.createTcpServer("-tcpPort", "0", "-baseDir", folder.toString()).start();
    try {
      String url = "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/city";
      NeighborSearch remote = NeighborSearch.atUrl(url, "poi").as("reader", "secret");

      assertSame(
          remote.ofPoints(points()), "query_id, pk, knn_distance", "KNN_JOIN('poi', 'points', 1)");
    } finally {
      server.stop();
    }
  }

  @Test
  void theTablesColumnsKeepTheirTypesAndValuesEitherWay() throws Exception {
    NeighborSearch typed = NeighborSearch.inFile(spark, folder.resolve("city.mv.db"), "typed");

    Dataset<Row> ofPoint = typed.ofPoints(spark.sql("VALUES ('a', 1, 0), ('b', NULL, 0)"));
    Dataset<Row> ofTrip = typed.ofTrips(spark.sql("VALUES ('a', now(), 1, 0)"), 10);

    assertThat(ofPoint.schema().catalogString())
        .isEqualTo(
            "struct<QUERY_ID:string,G:struct<x:double,y:double>,B:boolean,T:tinyint,S:smallint,"
                + "I:int,R:float,D:double,N:decimal(9,2),WIDE:string,BORN:date,TS:timestamp_ntz,"
                + "TZ:timestamp,BYTES:binary,U:string,J:string,C:string,A:string,NOTHING:int,"
                + "KNN_RANK:int,KNN_DISTANCE:double>");
    assertThat(ofPoint.toJSON().collectAsList())
        .isEqualTo(ofTrip.drop("FIX_TIME").toJSON().collectAsList())
        .singleElement()
        .asString()
        .contains("\"G\":{\"x\":1.0,\"y\":2.0}", "\"N\":1.50", "\"BORN\":\"2024-02-29\"")
        .contains("\"TZ\":\"2024-02-29T10:00:00.000Z\"", "\"J\":\"[1]\"", "\"A\":\"[1, 2]\"");
  }

  @Test
  void floatsKeepTheirWidthNamesStayDistinctAndANaNHasNoNeighbours() throws Exception {
    NeighborSearch odd = NeighborSearch.inFile(spark, folder.resolve("city"), "odd");
    Dataset<Row> fixes =
        spark.sql(
            "VALUES ('a', now(), 1d, 0d), ('b', now(), double('NaN'), 0d),"
                + " ('c', now(), 0d, double('-Infinity'))");

    Dataset<Row> ofTrips = odd.ofTrips(fixes, 10);

    assertThat(ofTrips.schema().catalogString())
        .contains("FIX_TIME:timestamp", "SHORT:float,LONG:double,FIX_TIME_:int,query_id_:int");
    assertThat(ofTrips.selectExpr("query_id", "short", "fix_time_").collectAsList())
        .hasToString("[[a,0.5,7]]");
    assertThat(odd.ofPoints(fixes.drop("col2")).select("query_id", "short").collectAsList())
        .hasToString("[[a,0.5]]");
  }

  @Test
  void mistakesAreReportedBeforeAnyTaskRuns() {
    assertThatThrownBy(() -> search.ofPoints(points().drop("y")))
        .hasMessageContaining("Expected the columns [id, x, y]");
    assertThatThrownBy(() -> search.k(0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(
            () -> NeighborSearch.inFile(spark, folder.resolve("city"), "points").ofPoints(points()))
        .hasMessageContaining("no spatial index");
  }
}
