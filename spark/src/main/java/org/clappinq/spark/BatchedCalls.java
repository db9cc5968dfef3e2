package org.clappinq.spark;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Answers a partition of points (id, x, y) or cloaks (id, minX, minY, maxX, maxY), many to a
 * statement. The statement is a union of single calls, because the JOIN functions read their
 * queries from a table, and neither a read-only file nor a read-only account can hold one.
 *
 * @param confidence asked of {@code CLAPPINQ}; null for points, which go to {@code KNN}
 */
record BatchedCalls(Database database, Query query, @Nullable Double confidence, StructType output)
    implements MapPartitionsFunction<Row, Row> {
  private static final int BATCH = 32;
  private static final int FETCH_SIZE = 10_000;
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  @Override
  public Iterator<Row> call(Iterator<Row> queries) throws SQLException {
    PreparedStatement calls = database.connectForTask().prepareStatement(sql());
    calls.setFetchSize(FETCH_SIZE);
    calls.setInt(BATCH + 1, query.k());
    int parameter = BATCH + 2;
    if (confidence != null) {
      calls.setDouble(parameter++, confidence);
    }
    if (query.filterColumn() != null) {
      calls.setString(parameter++, query.filterColumn());
      calls.setObject(parameter, query.filterValues().toArray());
    }
    return Stream.generate(() -> nextBatch(queries))
        .takeWhile(batch -> !batch.isEmpty())
        .flatMap(batch -> answer(calls, batch).stream())
        .iterator();
  }

  /** The first parameters are the geometries, and the calls share the rest. */
  private String sql() {
    int parameter = BATCH + 1;
    String shared = "?" + parameter++ + (confidence == null ? "" : ", ?" + parameter++ + ", 0");
    String filter = query.filterColumn() == null ? "" : ", ?" + parameter + ", ?" + (parameter + 1);
    String function = confidence == null ? "KNN" : "CLAPPINQ";
    String call = "PUBLIC." + function + "(" + query.tableLiteral();
    return IntStream.range(0, BATCH)
        .mapToObj(
            i ->
                "SELECT " + i + ", * FROM " + call + ", ?" + (i + 1) + ", " + shared + filter + ")")
        .collect(Collectors.joining(" UNION ALL "));
  }

  private static List<Row> nextBatch(Iterator<Row> queries) {
    List<Row> batch = new ArrayList<>(BATCH);
    while (batch.size() < BATCH && queries.hasNext()) {
      batch.add(queries.next());
    }
    return batch;
  }

  private List<Row> answer(PreparedStatement calls, List<Row> batch) {
    try {
      for (int i = 0; i < BATCH; i++) {
        // A short batch repeats its first query, and the extra answers are passed over.
        calls.setObject(i + 1, GEOMETRIES.toGeometry(box(batch.get(i < batch.size() ? i : 0))));
      }
      try (ResultSet found = calls.executeQuery()) {
        return rows(found, batch);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** A point is a box whose two corners are the same. */
  private static Envelope box(Row query) {
    int last = query.size() - 1;
    if (query.getDouble(1) > query.getDouble(last - 1)
        || query.getDouble(2) > query.getDouble(last)) {
      throw new IllegalArgumentException(
          "The cloak %s has a minimum above its maximum; across the antimeridian, run past 180"
              .formatted(query.get(0)));
    }
    return new Envelope(
        query.getDouble(1), query.getDouble(last - 1), query.getDouble(2), query.getDouble(last));
  }

  private List<Row> rows(ResultSet found, List<Row> batch) throws SQLException {
    ResultSetMetaData columns = found.getMetaData();
    StructField[] fields = output.fields();
    List<Row> rows = new ArrayList<>();
    while (found.next()) {
      if (found.getInt(1) < batch.size()) {
        @Nullable Object[] values = new Object[fields.length];
        values[0] = batch.get(found.getInt(1)).get(0);
        for (int i = 1; i < values.length; i++) {
          Object value = SparkTypes.read(found, i + 1, columns.getColumnType(i + 1));
          values[i] = SparkTypes.convert(value, fields[i].dataType());
        }
        rows.add(RowFactory.create(values));
      }
    }
    return rows;
  }
}
