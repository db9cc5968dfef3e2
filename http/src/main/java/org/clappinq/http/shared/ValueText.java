package org.clappinq.http.shared;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.WKTWriter;

/** A value as text: the same in every locale, and precise enough to be read back. */
public final class ValueText {
  // JTS writes as many decimals as its precision model has, and only 16 by default.
  private static final PrecisionModel EVERY_DIGIT = new PrecisionModel(1e300);

  private ValueText() {}

  public static String of(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    } else if (value instanceof Double || value instanceof Float) {
      return floatingPoint((Number) value);
    } else if (value instanceof BigDecimal decimal) {
      return Math.abs(decimal.scale()) < 1000 ? decimal.toPlainString() : decimal.toString();
    } else if (value instanceof Geometry geometry) {
      WKTWriter writer = new WKTWriter(4);
      writer.setPrecisionModel(EVERY_DIGIT);
      return writer.write(geometry);
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    } else if (value instanceof Object[] array) {
      return of(Arrays.asList(array));
    } else if (value instanceof List<?> list) {
      return list.stream().map(ValueText::of).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Timestamp timestamp) {
      return of(timestamp.toLocalDateTime());
    } else if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }
    return value.toString();
  }

  // Java turns to exponents at 10,000,000, which is an ordinary coordinate in metres.
  private static String floatingPoint(Number number) {
    String text = number.toString();
    double size = Math.abs(number.doubleValue());
    return size >= 1e-9 && size < 1e16 && text.indexOf('E') >= 0
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }
}
