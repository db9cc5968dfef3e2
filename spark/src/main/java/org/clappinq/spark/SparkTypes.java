package org.clappinq.spark;

import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** H2's types and values as Spark's. What Spark has no exact type for becomes text. */
final class SparkTypes {
  static final StructType POINT =
      new StructType().add("x", DataTypes.DoubleType).add("y", DataTypes.DoubleType);

  private SparkTypes() {}

  static DataType of(ResultSetMetaData columns, int column) throws SQLException {
    return switch (columns.getColumnType(column)) {
      case Types.BOOLEAN -> DataTypes.BooleanType;
      case Types.TINYINT -> DataTypes.ByteType;
      case Types.SMALLINT -> DataTypes.ShortType;
      case Types.INTEGER -> DataTypes.IntegerType;
      case Types.BIGINT -> DataTypes.LongType;
      // FLOAT(p) is either, by its precision.
      case Types.REAL, Types.FLOAT, Types.DOUBLE ->
          columns.getColumnClassName(column).equals(Float.class.getName())
              ? DataTypes.FloatType
              : DataTypes.DoubleType;
      case Types.NUMERIC, Types.DECIMAL -> decimal(columns, column);
      case Types.DATE -> DataTypes.DateType;
      case Types.TIMESTAMP -> DataTypes.TimestampNTZType;
      case Types.TIMESTAMP_WITH_TIMEZONE -> DataTypes.TimestampType;
      case Types.BINARY, Types.VARBINARY, Types.BLOB ->
          columns.getColumnTypeName(column).equals("UUID")
              ? DataTypes.StringType
              : DataTypes.BinaryType;
      default -> DataTypes.StringType;
    };
  }

  private static DataType decimal(ResultSetMetaData columns, int column) throws SQLException {
    int scale = columns.getScale(column);
    int precision = Math.max(columns.getPrecision(column), scale);
    return precision > DecimalType.MAX_PRECISION()
            || columns.getColumnTypeName(column).equals("DECFLOAT")
        ? DataTypes.StringType
        : DataTypes.createDecimalType(precision, scale);
  }

  /** Reads a value as the client's rows hold it, so that both ways give the same in the end. */
  static @Nullable Object read(ResultSet row, int column, int jdbcType) throws SQLException {
    return switch (jdbcType) {
      case Types.CLOB -> row.getString(column);
      case Types.BLOB -> row.getBytes(column);
      case Types.DATE -> row.getObject(column, LocalDate.class);
      case Types.TIME -> row.getObject(column, LocalTime.class);
      case Types.TIMESTAMP -> row.getObject(column, LocalDateTime.class);
      case Types.ARRAY -> row.getObject(column) instanceof Array array ? array.getArray() : null;
      default -> row.getObject(column);
    };
  }

  static @Nullable Object convert(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    } else if (type.equals(DataTypes.StringType)) {
      return value instanceof Object[] array ? Arrays.deepToString(array) : text(value);
    } else if (value instanceof Geometry point) {
      return RowFactory.create(point.getCoordinate().getX(), point.getCoordinate().getY());
    } else if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (type.equals(DataTypes.ByteType)) {
      return ((Number) value).byteValue();
    } else if (type.equals(DataTypes.ShortType)) {
      return ((Number) value).shortValue();
    }
    return value;
  }

  /** JSON comes as its bytes. */
  private static String text(Object value) {
    return value instanceof byte[] bytes
        ? new String(bytes, StandardCharsets.UTF_8)
        : value.toString();
  }
}
