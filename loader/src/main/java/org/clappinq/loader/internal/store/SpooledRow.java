package org.clappinq.loader.internal.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import org.clappinq.core.shared.math.HilbertCurve;
import org.jspecify.annotations.Nullable;

/**
 * One row of the file while it waits to be stored. Its record is the record's length, the row's
 * number, x, y, then the length and bytes of the shape's EWKB and of each cell's UTF-8. A length is
 * a byte, which may say instead that the part is null or that an int follows.
 *
 * @param shape null if the row is the point
 * @param cells a cell or null for each column
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
record SpooledRow(
    int number, double x, double y, byte @Nullable [] shape, @Nullable String[] cells) {
  private static final int X = 2 * Integer.BYTES;
  private static final int Y = X + Double.BYTES;
  private static final int SHAPE = Y + Double.BYTES;
  private static final byte NULL = -1;
  private static final byte LONG = -2;

  /** Writes a record to the buffer that {@code room} gives for its length. */
  static void write(
      int number,
      double x,
      double y,
      byte @Nullable [] shape,
      List<? extends @Nullable String> cells,
      IntFunction<ByteBuffer> room) {
    byte[] @Nullable [] parts = new byte[1 + cells.size()][];
    parts[0] = shape;
    int length = SHAPE + parts.length + (shape == null ? 0 : roomFor(shape));
    for (int i = 1; i < parts.length; i++) {
      String cell = cells.get(i - 1);
      if (cell != null) {
        byte[] text = cell.getBytes(StandardCharsets.UTF_8);
        parts[i] = text;
        length += roomFor(text);
      }
    }
    ByteBuffer records = room.apply(length).putInt(length).putInt(number).putDouble(x).putDouble(y);
    for (byte[] part : parts) {
      if (part == null) {
        records.put(NULL);
      } else if (part.length <= Byte.MAX_VALUE) {
        records.put((byte) part.length).put(part);
      } else {
        records.put(LONG).putInt(part.length).put(part);
      }
    }
  }

  private static int roomFor(byte[] part) {
    return part.length + (part.length <= Byte.MAX_VALUE ? 0 : Integer.BYTES);
  }

  private static int readLength(ByteBuffer records) {
    byte length = records.get();
    return length == LONG ? records.getInt() : length;
  }

  /** Returns the length of the record that begins at {@code start}. */
  static int lengthOf(ByteBuffer records, int start) {
    return records.getInt(start);
  }

  /** Returns the place on the curve of the record that begins at {@code start}. */
  static long placeOf(ByteBuffer records, int start, HilbertCurve curve) {
    return curve.placeOf(records.getDouble(start + X), records.getDouble(start + Y));
  }

  /** Reads the record at a buffer's position, and moves on to the next. */
  static SpooledRow read(ByteBuffer records, int columns) {
    int end = records.position() + records.getInt();
    SpooledRow row =
        new SpooledRow(
            records.getInt(),
            records.getDouble(),
            records.getDouble(),
            readShape(records),
            new String[columns]);
    for (int i = 0; i < columns && records.position() < end; i++) {
      int length = readLength(records);
      if (length >= 0) {
        int at = records.position();
        row.cells()[i] =
            new String(records.array(), records.arrayOffset() + at, length, StandardCharsets.UTF_8);
        records.position(at + length);
      }
    }
    records.position(end);
    return row;
  }

  private static byte @Nullable [] readShape(ByteBuffer records) {
    int length = readLength(records);
    if (length < 0) {
      return null;
    }
    byte[] shape = new byte[length];
    records.get(shape);
    return shape;
  }
}
