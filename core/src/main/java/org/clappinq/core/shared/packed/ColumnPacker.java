package org.clappinq.core.shared.packed;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Writes one column's values, a row after another. {@link ColumnReader} is its mirror. */
public final class ColumnPacker {
  private final ByteSink out;
  private final RowPoint ownPoint;
  private final DoubleSeries doubles = new DoubleSeries();
  private final TextSeries texts = new TextSeries();
  private final Consumer<ValueKind> beginText = this::begin;
  private @Nullable GeometrySeries geometries;
  private long lastWhole;

  private ValueKind runKind = ValueKind.NULL;
  private int runAt;
  private int runRoom;
  private int depth;

  ColumnPacker(RowPoint ownPoint, int capacity) {
    this.ownPoint = ownPoint;
    out = new ByteSink(capacity);
  }

  ByteSink bytes() {
    return out;
  }

  /** Adds a point at the row's position, in the rows' SRID. */
  public void addOwnPoint() {
    begin(ValueKind.OWN_POINT);
  }

  /** Adds what is read as an {@link Integer}. */
  public void addInteger(int value) {
    addWhole(ValueKind.INTEGER, value);
  }

  /** Adds what is read as a {@link Long}. */
  public void addLong(long value) {
    addWhole(ValueKind.LONG, value);
  }

  private void addWhole(ValueKind kind, long value) {
    begin(kind);
    out.writeSigned(value - lastWhole);
    lastWhole = value;
  }

  /** Adds text. */
  public void addText(String text) {
    texts.write(out, text, beginText);
  }

  /** Adds what is read as a {@link Double}. */
  public void addDouble(double value) {
    long bits = Double.doubleToRawLongBits(value);
    if (bits == Double.doubleToRawLongBits(ownPoint.x())) {
      begin(ValueKind.OWN_X);
    } else if (bits == Double.doubleToRawLongBits(ownPoint.y())) {
      begin(ValueKind.OWN_Y);
    } else {
      begin(ValueKind.DOUBLE);
      doubles.write(out, value);
    }
  }

  /**
   * Adds null, a boxed number or boolean, a {@code BigInteger}, {@code BigDecimal}, {@code String},
   * {@code byte[]}, {@code UUID}, JTS geometry, local or offset date or time, {@code Instant}, or
   * an {@code Object[]} or {@code List} of these.
   *
   * @throws IllegalArgumentException for a value of any other class
   */
  public void add(@Nullable Object value) {
    if (value == null) {
      begin(ValueKind.NULL);
    } else if (value instanceof String text) {
      addText(text);
    } else if (value instanceof Number number) {
      addNumber(number);
    } else if (value instanceof Boolean truth) {
      begin(truth ? ValueKind.TRUE : ValueKind.FALSE);
    } else if (value instanceof Geometry geometry) {
      if (geometries == null) {
        geometries = new GeometrySeries(ownPoint.factory());
      }
      begin(ValueKind.GEOMETRY);
      geometries.write(out, geometry);
    } else if (value instanceof byte[] bytes) {
      begin(ValueKind.BYTES);
      out.writeBlock(bytes);
    } else if (value instanceof UUID id) {
      begin(ValueKind.UUID);
      out.writeFixed(id.getMostSignificantBits(), Long.BYTES);
      out.writeFixed(id.getLeastSignificantBits(), Long.BYTES);
    } else if (value instanceof Object[] elements) {
      addElements(ValueKind.ARRAY, Arrays.asList(elements));
    } else if (value instanceof List<?> elements) {
      addElements(ValueKind.LIST, elements);
    } else {
      addTime(value);
    }
  }

  private void addNumber(Number value) {
    if (value instanceof Long) {
      addLong(value.longValue());
    } else if (value instanceof Integer) {
      addInteger(value.intValue());
    } else if (value instanceof Short || value instanceof Byte) {
      addWhole(value instanceof Short ? ValueKind.SHORT : ValueKind.BYTE, value.longValue());
    } else if (value instanceof Double) {
      addDouble(value.doubleValue());
    } else if (value instanceof Float) {
      begin(ValueKind.FLOAT);
      out.writeFixed(Float.floatToRawIntBits(value.floatValue()), Float.BYTES);
    } else if (value instanceof BigInteger whole) {
      begin(ValueKind.BIG_INTEGER);
      out.writeBlock(whole.toByteArray());
    } else if (value instanceof BigDecimal decimal) {
      begin(ValueKind.BIG_DECIMAL);
      out.writeBlock(decimal.unscaledValue().toByteArray());
      out.writeSigned(decimal.scale());
    } else {
      throw unknownClass(value);
    }
  }

  private void addTime(Object value) {
    if (value instanceof LocalDate date) {
      begin(ValueKind.DATE);
      out.writeSigned(date.toEpochDay());
    } else if (value instanceof LocalTime time) {
      begin(ValueKind.TIME);
      write(time);
    } else if (value instanceof LocalDateTime timestamp) {
      begin(ValueKind.TIMESTAMP);
      write(timestamp);
    } else if (value instanceof OffsetTime time) {
      begin(ValueKind.OFFSET_TIME);
      write(time.toLocalTime());
      out.writeSigned(time.getOffset().getTotalSeconds());
    } else if (value instanceof OffsetDateTime timestamp) {
      begin(ValueKind.OFFSET_TIMESTAMP);
      write(timestamp.toLocalDateTime());
      out.writeSigned(timestamp.getOffset().getTotalSeconds());
    } else if (value instanceof Instant instant) {
      begin(ValueKind.INSTANT);
      out.writeSigned(instant.getEpochSecond());
      out.writeSigned(instant.getNano());
    } else {
      throw unknownClass(value);
    }
  }

  private void write(LocalDateTime timestamp) {
    out.writeSigned(timestamp.toLocalDate().toEpochDay());
    write(timestamp.toLocalTime());
  }

  @SuppressWarnings("JavaLocalTimeGetNano") // The seconds of the day come before it.
  private void write(LocalTime time) {
    out.writeSigned(time.toSecondOfDay());
    out.writeSigned(time.getNano());
  }

  /** The elements form runs of their own, and none runs on past the last of them. */
  private void addElements(ValueKind kind, List<?> elements) {
    if (++depth > ValueKind.MAX_DEPTH) {
      throw new IllegalArgumentException("arrays lie more than " + ValueKind.MAX_DEPTH + " deep");
    }
    runRoom = 0;
    begin(kind);
    out.writeUnsigned(elements.size());
    runRoom = 0;
    for (Object element : elements) {
      add(element);
    }
    runRoom = 0;
    depth--;
  }

  private void begin(ValueKind kind) {
    if (kind == runKind && runRoom > 0) {
      out.incrementByteAt(runAt);
      runRoom--;
    } else {
      runKind = kind;
      runAt = out.size();
      runRoom = ValueKind.LONGEST_RUN - 1;
      out.writeByte(kind.code() << ValueKind.RUN_BITS);
    }
  }

  private static IllegalArgumentException unknownClass(Object value) {
    return new IllegalArgumentException(
        "a " + value.getClass().getName() + " has no packed form; give it as text or bytes");
  }
}
