package org.clappinq.h2.internal.region;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.region.TrajectoryArea;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.Names;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.call.SqlErrors;
import org.clappinq.h2.internal.snapshot.TableScan;
import org.h2.index.Cursor;
import org.h2.message.DbException;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.util.JSR310Utils;
import org.h2.value.Value;
import org.locationtech.jts.geom.Envelope;

/** A table or view of one trip's requests. Its columns may all be text, as CSVREAD gives them. */
public final class RequestTable {
  private static final int MAX_REQUESTS = 100_000;
  private static final List<String> NEEDED =
      List.of("SRID", "MIN_X", "MIN_Y", "MAX_X", "MAX_Y", "KNOWN_RADIUS");

  private record Request(int srid, Cloak cloak, double radius, double seconds) {}

  private final SqlCall call;
  private final Table table;
  private final Map<String, Column> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Finds the table that an argument names, if the user may select from it. */
  public RequestTable(SqlCall call, Value name) {
    this.call = call;
    table = call.readableTable(name);
    for (Column column : table.getVisibleColumns()) {
      columns.putIfAbsent(column.getName(), column);
    }
    NEEDED.forEach(this::column);
  }

  /**
   * Returns the trip's trajectory area.
   *
   * @param maxSpeed infinite if unknown; the times are then not read
   */
  public double trajectoryArea(double maxSpeed) {
    List<Request> requests = read(Double.isFinite(Limits.checkDistance("max_speed", maxSpeed)));
    if (requests.isEmpty()) {
      return 0;
    }
    requests.sort(Comparator.comparingDouble(Request::seconds));
    TrajectoryArea area =
        new TrajectoryArea(metric(requests.get(0).srid(), requests.get(0).cloak()), maxSpeed);
    for (Request request : requests) {
      call.checkCancelled();
      area.add(request.cloak(), request.radius(), request.seconds());
    }
    return area.area();
  }

  private List<Request> read(boolean timed) {
    if (timed) {
      column("TIME");
    }
    TableScan.open(call.session(), table);
    List<Request> requests = new ArrayList<>();
    for (Cursor cursor = TableScan.rows(call.session(), table); cursor.next(); ) {
      call.checkCancelled();
      if (requests.size() == MAX_REQUESTS) {
        throw DbException.fromUser(
            "54000",
            Names.sql(table) + " has over " + MAX_REQUESTS + " requests; make a view of one trip");
      }
      try {
        Request request = request(cursor.get(), timed);
        if (!requests.isEmpty() && requests.get(0).srid() != request.srid()) {
          throw new IllegalArgumentException("Its SRID is not that of row 1; give all the same");
        }
        requests.add(request);
      } catch (IllegalArgumentException e) {
        throw SqlErrors.unfitTable(
            "Row %s of %s is no request. %s"
                .formatted(requests.size() + 1, Names.sql(table), e.getMessage()));
      }
    }
    return requests;
  }

  private Request request(Row row, boolean timed) {
    double srid = number(row, "SRID");
    if (srid != (int) srid) {
      throw new IllegalArgumentException("SRID must be a whole number, but is " + srid);
    }
    Cloak cloak =
        new Cloak(
            number(row, "MIN_X"), number(row, "MIN_Y"), number(row, "MAX_X"), number(row, "MAX_Y"));
    Space.of(metric((int) srid, cloak)).check(cloak);
    double radius = Limits.checkDistance("KNOWN_RADIUS", number(row, "KNOWN_RADIUS"));
    return new Request((int) srid, cloak, radius, timed ? seconds(value(row, "TIME")) : 0);
  }

  private Metric metric(int srid, Cloak cloak) {
    return call.metric(
        srid, () -> new Envelope(cloak.minX(), cloak.maxX(), cloak.minY(), cloak.maxY()));
  }

  private double seconds(Value time) {
    Arguments.requirePresent("TIME", time);
    double seconds;
    try {
      seconds = time.getDouble();
    } catch (DbException notANumber) {
      seconds = secondsOfTimestamp(time);
    }
    if (!Double.isFinite(seconds)) {
      throw new IllegalArgumentException(
          "TIME must be a timestamp such as 2025-06-01T12:00:00Z, or a number of seconds");
    }
    return seconds;
  }

  private double secondsOfTimestamp(Value time) {
    try {
      Instant instant = JSR310Utils.valueToInstant(time, call.session());
      return instant.getEpochSecond() + instant.getNano() / 1e9;
    } catch (DbException notATimestamp) {
      return Double.NaN;
    }
  }

  private double number(Row row, String name) {
    return Arguments.number(name, value(row, name));
  }

  private Value value(Row row, String name) {
    return row.getValue(column(name).getColumnId());
  }

  private Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw SqlErrors.unfitTable(
          "%s has no column %s; a table of requests needs %s and, for a top speed, TIME"
              .formatted(Names.sql(table), name, String.join(", ", NEEDED)));
    }
    return column;
  }
}
