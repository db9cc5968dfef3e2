package org.clappinq.spark;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.unix_micros;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.encoders.RowEncoder;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.clappinq.client.Policy;
import org.clappinq.core.shared.math.Limits;

/**
 * Searches one table for every row of a {@code Dataset}. Immutable.
 *
 * <p>Input columns are taken by position, with coordinates in the table's SRID; a row with a null
 * time, or a coordinate that is null, NaN or infinite, has no neighbours. Output starts with {@code
 * QUERY_ID}, the input's first column. The table's columns keep their types, its point (a shape's
 * first) becomes a struct of x and y, and a type that Spark lacks becomes text. One whose name is
 * taken gets an underscore after it.
 */
public final class NeighborSearch {
  private final Database database;
  private final Query query;

  private NeighborSearch(Database database, Query query) {
    this.database = database;
    this.query = query;
  }

  /**
   * Searches a database file, of which every executor gets a read-only copy as it is now.
   *
   * @param database its path on the driver, as {@code --db} takes it; nothing may be writing to it
   * @param table a name as SQL takes it
   */
  public static NeighborSearch inFile(SparkSession spark, Path database, String table)
      throws IOException {
    return new NeighborSearch(Database.ship(spark, database), new Query(table, 1, null, List.of()));
  }

  /**
   * Searches a server, with one connection for each running task.
   *
   * @param table a name as SQL takes it
   */
  public static NeighborSearch atUrl(String jdbcUrl, String table) {
    Database server = new Database(jdbcUrl, false, "sa", "");
    return new NeighborSearch(server, new Query(table, 1, null, List.of()));
  }

  /** Sets the account, which needs only SELECT. The password travels with Spark's tasks. */
  public NeighborSearch as(String user, String password) {
    return new NeighborSearch(
        new Database(database.location(), database.shipped(), user, password), query);
  }

  /** Sets the number of neighbours, from 1 (the default) to 10,000. */
  public NeighborSearch k(int k) {
    return new NeighborSearch(
        database,
        new Query(query.table(), Limits.checkK(k), query.filterColumn(), query.filterValues()));
  }

  /** Counts only rows whose column equals one of the values, in place of any earlier filter. */
  public NeighborSearch where(String column, Object... values) {
    return new NeighborSearch(
        database, new Query(query.table(), query.k(), column, List.of(values)));
  }

  /**
   * Returns what {@code KNN_JOIN} does. The database sees every point.
   *
   * @param points id, x, y
   * @throws SQLException if the driver cannot reach the table, or it cannot be searched
   */
  public Dataset<Row> ofPoints(Dataset<Row> points) throws SQLException {
    Dataset<Row> input = located(points, "id", "x", "y");
    StructType output = output(input, "KNN");
    return map(input, new BatchedCalls(database, query, null, output), output);
  }

  /**
   * Returns what {@code CLAPPINQ_JOIN} does.
   *
   * @param cloaks id, least x, least y, greatest x, greatest y
   * @param confidence above 0 and at most 1
   * @throws SQLException if the driver cannot reach the table, or it cannot be searched
   */
  public Dataset<Row> ofCloaks(Dataset<Row> cloaks, double confidence) throws SQLException {
    Limits.checkConfidence(confidence);
    Dataset<Row> input = located(cloaks, "id", "min_x", "min_y", "max_x", "max_y");
    StructType output = output(input, "CLAPPINQ");
    return map(input, new BatchedCalls(database, query, confidence, output), output);
  }

  /**
   * Returns the exact k nearest at every fix: {@code QUERY_ID}, {@code FIX_TIME}, then what {@code
   * KNN} gives. The client follows each trip under {@link Policy#HARDENED}, so the database sees
   * only cloaks.
   *
   * @param fixes the trip's id, a timestamp, x, y, in any order of rows
   * @param cloakSide metres for a table in longitude and latitude, else its own units
   * @throws SQLException if the driver cannot reach the table, or it cannot be searched
   */
  public Dataset<Row> ofTrips(Dataset<Row> fixes, double cloakSide) throws SQLException {
    return ofTrips(fixes, cloakSide, Policy.HARDENED);
  }

  /**
   * Returns the same rows as {@link #ofTrips(Dataset, double)}, under the given policy. {@link
   * Policy#CELLS} hides the most.
   *
   * @throws SQLException if the driver cannot reach the table, or it cannot be searched
   */
  public Dataset<Row> ofTrips(Dataset<Row> fixes, double cloakSide, Policy policy)
      throws SQLException {
    Dataset<Row> input =
        located(fixes, "id", "time", "x", "y")
            .repartition(col("id"))
            .sortWithinPartitions("id", "time", "x", "y");
    StructField time = DataTypes.createStructField("FIX_TIME", DataTypes.TimestampType, false);
    StructType output = output(input, "KNN", time);
    return map(input, new TripReplay(database, query, cloakSide, policy, output), output);
  }

  /** Names the columns, gives all but the id their types, and drops rows that lack a value. */
  private static Dataset<Row> located(Dataset<Row> input, String... names) {
    if (input.columns().length != names.length) {
      throw new IllegalArgumentException(
          "Expected the columns %s, in that order, but got %s; select them first"
              .formatted(List.of(names), List.of(input.columns())));
    }
    Dataset<Row> rows = input.toDF(names);
    for (String name : List.of(names).subList(1, names.length)) {
      // Spark sorts NaN above infinity.
      rows =
          rows.withColumn(
                  name,
                  name.equals("time")
                      ? unix_micros(col(name).cast(DataTypes.TimestampType))
                      : col(name).cast(DataTypes.DoubleType))
              .where(abs(col(name)).lt(Double.POSITIVE_INFINITY));
    }
    return rows;
  }

  private StructType output(Dataset<Row> input, String function, StructField... afterId)
      throws SQLException {
    StructType output = new StructType().add("QUERY_ID", input.schema().fields()[0].dataType());
    for (StructField field : afterId) {
      output = output.add(field);
    }
    try (Connection connection = database.connect()) {
      StructType found = query.columnsOf(function, connection);
      for (StructField field : found.fields()) {
        String name = field.name();
        if (has(output, name)) {
          do {
            name += "_";
          } while (has(output, name) || has(found, name));
        }
        output = output.add(name, field.dataType());
      }
    }
    return output;
  }

  /** Spark's names ignore case. */
  private static boolean has(StructType columns, String name) {
    return Stream.of(columns.fieldNames()).anyMatch(name::equalsIgnoreCase);
  }

  /** The lenient encoder takes java.time's values whatever the session's settings. */
  private static Dataset<Row> map(
      Dataset<Row> input, MapPartitionsFunction<Row, Row> task, StructType output) {
    return input.mapPartitions(task, RowEncoder.encoderFor(output, true));
  }
}
