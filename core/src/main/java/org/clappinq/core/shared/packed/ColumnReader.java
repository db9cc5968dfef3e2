package org.clappinq.core.shared.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;

/** Reads one column's values, a row after another. {@link ColumnPacker} is its mirror. */
final class ColumnReader {
  private final ByteSource in;
  private final GeometryFactory factory;
  private final DoubleSeries doubles = new DoubleSeries();
  private final List<String> texts = new ArrayList<>();
  private @Nullable GeometrySeries geometries;
  private byte[] lastText = {};
  private int lastTextLength;
  private long lastWhole;

  private ValueKind runKind = ValueKind.NULL;
  private int runLeft;
  private int depth;

  ColumnReader(ByteSource in, GeometryFactory factory) {
    this.in = in;
    this.factory = factory;
  }

  /** Reads the value of the next row, which is at that position. */
  @Nullable Object next(Position position) {
    if (runLeft == 0) {
      int head = in.readByte();
      runKind = ValueKind.of(head >>> ValueKind.RUN_BITS);
      runLeft = head % ValueKind.LONGEST_RUN + 1;
    }
    runLeft--;
    return switch (runKind) {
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
      case TEXT -> readText();
      case TEXT_AGAIN -> readTextAgain();
      case UTF_16 -> readUtf16();
      case BYTES -> in.readBlock();
      case UUID -> new UUID(in.readFixed(Long.BYTES), in.readFixed(Long.BYTES));
      case DATE -> readDate();
      case TIME -> readTime();
      case TIMESTAMP -> LocalDateTime.of(readDate(), readTime());
      case OFFSET_TIME -> OffsetTime.of(readTime(), readOffset());
      case OFFSET_TIMESTAMP -> OffsetDateTime.of(readDate(), readTime(), readOffset());
      case INSTANT -> Instant.ofEpochSecond(in.readSigned(), in.readInt());
      case ARRAY -> readElements(position).toArray();
      case LIST -> Collections.unmodifiableList(readElements(position));
      case OWN_POINT -> GeometrySeries.point(position.x(), position.y(), factory);
      case GEOMETRY -> geometries().read(in);
    };
  }

  void requireEnd() {
    requireEndOfRun();
    in.requireEnd();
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

  private String readText() {
    int shared = in.readByte();
    if (shared > Math.min(lastTextLength, ValueKind.LONGEST_SHARED_START)) {
      throw new IllegalArgumentException("a text takes more from the last than there is");
    }
    int fresh = in.readCount();
    lastTextLength = shared + fresh;
    if (lastTextLength > lastText.length) {
      lastText = Arrays.copyOf(lastText, lastTextLength);
    }
    in.readInto(lastText, shared, fresh);
    String text = new String(lastText, 0, lastTextLength, UTF_8);
    if (texts.size() < ValueKind.TEXTS_REMEMBERED) {
      texts.add(text);
    }
    return text;
  }

  private String readTextAgain() {
    int number = in.readByte();
    if (number >= texts.size()) {
      throw new IllegalArgumentException("a text repeats one that has not come");
    }
    return texts.get(number);
  }

  private String readUtf16() {
    char[] units = new char[in.readCount()];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) in.readFixed(Character.BYTES);
    }
    return new String(units);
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

  private List<@Nullable Object> readElements(Position position) {
    if (++depth > ValueKind.MAX_DEPTH) {
      throw new IllegalArgumentException("arrays lie too deep");
    }
    requireEndOfRun();
    List<@Nullable Object> elements = new ArrayList<>();
    for (long left = in.readUnsigned(); left != 0; left--) {
      elements.add(next(position));
    }
    requireEndOfRun();
    depth--;
    return elements;
  }

  private GeometrySeries geometries() {
    if (geometries == null) {
      geometries = new GeometrySeries(factory);
    }
    return geometries;
  }
}
