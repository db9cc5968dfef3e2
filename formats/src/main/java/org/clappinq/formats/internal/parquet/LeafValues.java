package org.clappinq.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * Gives the stored numbers and bytes of a column their meaning, by its newer or older annotation.
 */
final class LeafValues {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int MOST_DECIMALS = 1_000;

  private LeafValues() {}

  /** Returns how to read the column's current value. */
  static Function<ColumnReader, Object> of(SchemaElement column) {
    LogicalType logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
    ConvertedType converted = column.getConverted_type();
    if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
      int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale();
      Objects.checkIndex(scale, MOST_DECIMALS);
      return reader -> new BigDecimal(unscaled(column.getType(), reader), scale);
    }
    return switch (column.getType()) {
      case BOOLEAN -> ColumnReader::getBoolean;
      case FLOAT -> ColumnReader::getFloat;
      case DOUBLE -> ColumnReader::getDouble;
      case INT32, INT64 ->
          whole(column.getType() == Type.INT32, logical, String.valueOf(converted));
      case INT96 ->
          reader -> oldTimestamp(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(logical, converted);
    };
  }

  private static BigInteger unscaled(Type type, ColumnReader reader) {
    return switch (type) {
      case INT32 -> BigInteger.valueOf(reader.getInteger());
      case INT64 -> BigInteger.valueOf(reader.getLong());
      default -> new BigInteger(reader.getBinary().getBytes());
    };
  }

  private static Function<ColumnReader, Object> whole(
      boolean narrow, LogicalType logical, String converted) {
    Function<ColumnReader, Long> number =
        narrow ? reader -> (long) reader.getInteger() : ColumnReader::getLong;
    ChronoUnit oldUnit = converted.endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
    if (logical.isSetDATE() || converted.equals("DATE")) {
      return number.andThen(LocalDate::ofEpochDay);
    }
    if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
      ChronoUnit unit = logical.isSetTIMESTAMP() ? unit(logical.getTIMESTAMP().getUnit()) : oldUnit;
      Function<ColumnReader, Instant> instant =
          number.andThen(count -> Instant.EPOCH.plus(count, unit));
      boolean local = logical.isSetTIMESTAMP() && !logical.getTIMESTAMP().isIsAdjustedToUTC();
      return instant.andThen(
          moment ->
              local
                  ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment.atOffset(ZoneOffset.UTC))
                  : moment);
    }
    if (logical.isSetTIME() || converted.startsWith("TIME_")) {
      ChronoUnit unit = logical.isSetTIME() ? unit(logical.getTIME().getUnit()) : oldUnit;
      return number.andThen(
          count -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(count, unit)));
    }
    if ((logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned())
        || converted.startsWith("UINT_")) {
      return number.andThen(
          bits ->
              narrow
                  ? (Object) (bits & 0xFFFF_FFFFL)
                  : new BigInteger(Long.toUnsignedString(bits)));
    }
    return number::apply;
  }

  private static ChronoUnit unit(TimeUnit unit) {
    return unit.isSetMILLIS()
        ? ChronoUnit.MILLIS
        : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }

  /** Impala's and Spark's: nanoseconds of the day, then the Julian day. */
  private static Instant oldTimestamp(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    return Instant.EPOCH
        .plus(Duration.ofDays(bytes.getInt() - JULIAN_DAY_OF_1970))
        .plusNanos(nanos);
  }

  private static Function<ColumnReader, Object> bytes(
      LogicalType logical, @Nullable ConvertedType converted) {
    if (logical.isSetSTRING()
        || logical.isSetENUM()
        || logical.isSetJSON()
        || converted == ConvertedType.UTF8
        || converted == ConvertedType.ENUM
        || converted == ConvertedType.JSON) {
      return reader -> reader.getBinary().toStringUsingUTF8();
    }
    if (logical.isSetUUID()) {
      return reader -> {
        ByteBuffer bits = ByteBuffer.wrap(reader.getBinary().getBytes());
        return new UUID(bits.getLong(), bits.getLong());
      };
    }
    if (logical.isSetFLOAT16()) {
      return reader ->
          half(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort());
    }
    return reader -> textOrBytes(reader.getBinary().getBytes());
  }

  private static float half(short bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    float size =
        exponent == 0x1F
            ? fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN
            : Math.scalb(
                (float) (exponent == 0 ? fraction : fraction | 0x400), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }

  /**
   * Older writers do not mark their strings. WKB starts with a control character, so is never one.
   */
  private static Object textOrBytes(byte[] bytes) {
    for (byte b : bytes) {
      if (b >= 0 && b < '\t') {
        return bytes;
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException binary) {
      return bytes;
    }
  }
}
