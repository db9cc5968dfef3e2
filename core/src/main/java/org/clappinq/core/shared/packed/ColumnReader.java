package org.clappinq.core.shared.packed;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads one column's values, a row after another. {@link ColumnPacker} is its mirror. */
final class ColumnReader {
  private final ByteSource in;
  private final RowPoint ownPoint;
  private final DoubleSeries doubles = new DoubleSeries();
  private final TextSeries texts = new TextSeries();
  private @Nullable GeometrySeries geometries;
  private long lastWhole;

  private ValueKind runKind = ValueKind.NULL;
  private int runLeft;
  private int depth;

  ColumnReader(ByteSource in, RowPoint ownPoint) {
    this.ownPoint = ownPoint;
    this.in = in;
  }

  /** Reads the value of each row, given where the rows lie. */
  ColumnValues readAll(double[] xs, double[] ys) {
    in.checkCount(xs.length / ValueKind.LONGEST_RUN);
    ColumnValues values = new ColumnValues(xs.length);
    for (int row = 0; row < xs.length; row++) {
      ValueKind kind = nextKind();
      switch (kind) {
        case OWN_POINT, OWN_X, OWN_Y -> values.set(row, kind);
        case INTEGER, LONG -> values.set(row, kind, readWhole());
        case DOUBLE -> values.set(row, kind, Double.doubleToRawLongBits(doubles.read(in)));
        case TEXT -> texts.readInto(values, row, in);
        case NUMBERED_TEXT -> texts.readNumberedInto(values, row, in);
        case TEXT_AGAIN -> values.setObject(row, texts.readAgain(in));
        default -> {
          ownPoint.moveTo(xs[row], ys[row]);
          values.setObject(row, read(kind));
        }
      }
    }
    requireEndOfRun();
    in.requireEnd();
    values.trim();
    return values;
  }

  private ValueKind nextKind() {
    if (runLeft == 0) {
      int head = in.readByte();
      runKind = ValueKind.of(head >>> ValueKind.RUN_BITS);
      runLeft = head % ValueKind.LONGEST_RUN + 1;
    }
    runLeft--;
    return runKind;
  }

  private @Nullable Object read(ValueKind kind) {
    return switch (kind) {
      case NULL -> null;
      case FALSE -> false;
      case TRUE -> true;
      case BYTE -> Byte.valueOf((byte) readWhole());
      case SHORT -> Short.valueOf((short) readWhole());
      case INTEGER -> Integer.valueOf((int) readWhole());
      case LONG -> Long.valueOf(readWhole());
      case FLOAT -> Float.valueOf(Float.intBitsToFloat((int) in.readFixed(Float.BYTES)));
      case DOUBLE -> Double.valueOf(doubles.read(in));
      case BIG_INTEGER -> new BigInteger(in.readBlock());
      case BIG_DECIMAL -> new BigDecimal(new BigInteger(in.readBlock()), in.readInt());
      case TEXT -> texts.read(in);
      case TEXT_AGAIN -> texts.readAgain(in);
      case UTF_16 -> TextSeries.readUtf16(in);
      case BYTES -> in.readBlock();
      case UUID -> new UUID(in.readFixed(Long.BYTES), in.readFixed(Long.BYTES));
      case DATE -> readDate();
      case TIME -> readTime();
      case TIMESTAMP -> LocalDateTime.of(readDate(), readTime());
      case OFFSET_TIME -> OffsetTime.of(readTime(), readOffset());
      case OFFSET_TIMESTAMP -> OffsetDateTime.of(readDate(), readTime(), readOffset());
      case INSTANT -> Instant.ofEpochSecond(in.readSigned(), in.readInt());
      case ARRAY -> readElements().toArray();
      case LIST -> Collections.unmodifiableList(readElements());
      case OWN_POINT -> ownPoint.get();
      case GEOMETRY -> geometries().read(in);
      case OWN_X -> Double.valueOf(ownPoint.x());
      case OWN_Y -> Double.valueOf(ownPoint.y());
      case NUMBERED_TEXT -> texts.readNumbered(in);
    };
  }

  private void requireEndOfRun() {
    if (runLeft > 0) {
      throw new IllegalArgumentException("values are left over");
    }
  }

  private long readWhole() {
    lastWhole += in.readSigned();
    return lastWhole;
  }

  private LocalDate readDate() {
    return LocalDate.ofEpochDay(in.readSigned());
  }

  private LocalTime readTime() {
    return LocalTime.ofSecondOfDay(in.readSigned()).withNano(in.readInt());
  }

  private ZoneOffset readOffset() {
    return ZoneOffset.ofTotalSeconds(in.readInt());
  }

  private List<@Nullable Object> readElements() {
    if (++depth > ValueKind.MAX_DEPTH) {
      throw new IllegalArgumentException("arrays lie too deep");
    }
    requireEndOfRun();
    List<@Nullable Object> elements = new ArrayList<>();
    for (long left = in.readUnsigned(); left != 0; left--) {
      elements.add(read(nextKind()));
    }
    requireEndOfRun();
    depth--;
    return elements;
  }

  private GeometrySeries geometries() {
    if (geometries == null) {
      geometries = new GeometrySeries(ownPoint.factory());
    }
    return geometries;
  }
}
