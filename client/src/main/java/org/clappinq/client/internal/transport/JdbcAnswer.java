package org.clappinq.client.internal.transport;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.client.Answer;
import org.clappinq.client.ProviderException;
import org.clappinq.client.Row;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads the result of {@code CLAPPINQ} into values that outlive the connection. */
final class JdbcAnswer {
  /** {@code KNN_DISTANCE} and {@code KNOWN_RADIUS} follow the table's own columns. */
  private static final int ADDED_COLUMNS = 2;

  private JdbcAnswer() {}

  static Answer read(ResultSet result, String geometryColumn) throws SQLException {
    ResultSetMetaData metaData = result.getMetaData();
    int radiusColumn = metaData.getColumnCount();
    String[] names = new String[radiusColumn - ADDED_COLUMNS];
    int[] types = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = metaData.getColumnLabel(i + 1);
      types[i] = metaData.getColumnType(i + 1);
    }
    List<String> columns = List.of(names);
    int geometry = columns.indexOf(geometryColumn);
    List<Row> rows = new ArrayList<>();
    double radius = Double.POSITIVE_INFINITY;
    @Nullable Object[] values = new Object[names.length];
    while (result.next()) {
      for (int i = 0; i < values.length; i++) {
        values[i] = value(result, i + 1, types[i]);
      }
      if (geometry < 0 || !(values[geometry] instanceof Geometry point) || point.isEmpty()) {
        throw new ProviderException("A row of the answer has no point in " + geometryColumn, null);
      }
      // Not always a Point: a MULTIPOINT of one position is searched as that position.
      Coordinate at = point.getCoordinate();
      rows.add(new Row(new Position(at.getX(), at.getY()), columns, Arrays.asList(values)));
      radius = result.getDouble(radiusColumn);
    }
    return new Answer(radius, rows);
  }

  /** Large objects and arrays die with their connection; java.sql's dates shift with the zone. */
  private static @Nullable Object value(ResultSet result, int column, int type)
      throws SQLException {
    return switch (type) {
      case Types.CLOB, Types.NCLOB -> result.getString(column);
      case Types.BLOB -> result.getBytes(column);
      case Types.DATE -> result.getObject(column, LocalDate.class);
      case Types.TIME -> result.getObject(column, LocalTime.class);
      case Types.TIMESTAMP -> result.getObject(column, LocalDateTime.class);
      case Types.ARRAY -> elements(result.getArray(column));
      default -> result.getObject(column);
    };
  }

  private static @Nullable Object elements(@Nullable Array array) throws SQLException {
    return array == null ? null : array.getArray();
  }
}
