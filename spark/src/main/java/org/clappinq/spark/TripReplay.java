package org.clappinq.spark;

import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Policy;
import org.clappinq.client.Update;
import org.jspecify.annotations.Nullable;

/** Follows a partition of fixes (trip, microseconds, x, y), in that order, with a client a trip. */
record TripReplay(
    Database database, Query query, double cloakSide, Policy policy, StructType output)
    implements MapPartitionsFunction<Row, Row> {
  @Override
  public Iterator<Row> call(Iterator<Row> fixes) throws SQLException {
    MovingKnn.Builder clients =
        MovingKnn.over(database.connectForTask(), query.table())
            .k(query.k())
            .cloakSide(cloakSide)
            .policy(policy)
            .executor(Runnable::run);
    if (query.filterColumn() != null) {
      clients.where(query.filterColumn(), query.filterValues().toArray());
    }
    Follower follower = new Follower(clients);
    return Stream.generate(() -> fixes.hasNext() ? fixes.next() : null)
        .takeWhile(Objects::nonNull)
        .flatMap(fix -> follower.answer(fix).stream())
        .iterator();
  }

  private final class Follower {
    private final MovingKnn.Builder clients;
    private @Nullable MovingKnn client;
    private @Nullable Object trip;

    Follower(MovingKnn.Builder clients) {
      this.clients = clients;
    }

    List<Row> answer(Row fix) {
      if (client == null || !Objects.deepEquals(trip, fix.get(0))) {
        client = clients.open();
        trip = fix.get(0);
      }
      Instant time = Instant.EPOCH.plus(fix.getLong(1), ChronoUnit.MICROS);
      Update update = client.update(Fix.xy(fix.getDouble(2), fix.getDouble(3), time));
      if (!update.proven()) {
        // An app would carry on with the rows it has. Here Spark runs the task again.
        throw new IllegalStateException(
            "The database did not answer", update.failure().orElse(null));
      }
      List<Row> rows = new ArrayList<>();
      for (Neighbor neighbor : update.neighbors()) {
        rows.add(row(time, neighbor, rows.size() + 1));
      }
      return rows;
    }

    private Row row(Instant time, Neighbor neighbor, int rank) {
      List<@Nullable Object> values = new ArrayList<>();
      values.add(trip);
      values.add(time);
      StructField[] fields = output.fields();
      for (Object value : neighbor.row().values()) {
        values.add(SparkTypes.convert(value, fields[values.size()].dataType()));
      }
      values.add(rank);
      values.add(neighbor.distance());
      return RowFactory.create(values.toArray());
    }
  }
}
