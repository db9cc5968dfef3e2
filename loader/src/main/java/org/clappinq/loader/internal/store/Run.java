package org.clappinq.loader.internal.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.clappinq.core.shared.math.HilbertCurve;
import org.jspecify.annotations.Nullable;

/**
 * Rows packed in one buffer, as they also lie in the temporary file. A record is its length, its
 * row's number, x, y, then the length (-1 for null) and bytes of its shape's EWKB and of each
 * cell's UTF-8.
 */
final class Run {
  /** A row's index fits beside its place on the curve in one long. */
  private static final int INDEX_BITS = Long.SIZE - 1 - HilbertCurve.BITS;

  private static final int NUMBER = Integer.BYTES;
  private static final int X = NUMBER + Integer.BYTES;
  private static final int Y = X + Double.BYTES;
  private static final int SHAPE = Y + Double.BYTES;

  /** One row of the file, with its shape unless it is the point, and a cell or null a column. */
  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  record Entry(int number, double x, double y, byte @Nullable [] shape, @Nullable String[] cells) {}

  private ByteBuffer records;
  private int rows;

  Run() {
    records = ByteBuffer.allocate(1 << 16);
  }

  /** Takes up records that {@link #records} gave before. */
  Run(ByteBuffer records, int rows) {
    this.records = records;
    this.rows = rows;
  }

  int rows() {
    return rows;
  }

  ByteBuffer records() {
    return records.slice(0, records.position());
  }

  boolean isFull(int maxBytes) {
    return records.position() >= maxBytes || rows == (1 << INDEX_BITS);
  }

  void clear() {
    records.clear();
    rows = 0;
  }

  void add(
      int number,
      double x,
      double y,
      byte @Nullable [] shape,
      List<? extends @Nullable String> cells) {
    int start = records.position();
    makeRoom(SHAPE).putInt(0).putInt(number).putDouble(x).putDouble(y);
    put(shape);
    for (String cell : cells) {
      put(cell == null ? null : cell.getBytes(StandardCharsets.UTF_8));
    }
    records.putInt(start, records.position() - start);
    rows++;
  }

  private void put(byte @Nullable [] bytes) {
    if (bytes == null) {
      makeRoom(Integer.BYTES).putInt(-1);
    } else {
      makeRoom(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    }
  }

  private ByteBuffer makeRoom(int bytes) {
    if (records.remaining() < bytes) {
      int capacity = records.capacity() + Math.max(bytes, records.capacity() / 2);
      records = ByteBuffer.allocate(capacity).put(records.flip());
    }
    return records;
  }

  /** Returns the records in the order of the curve; those in one of its cells keep their order. */
  ByteBuffer sorted(HilbertCurve curve) {
    int[] starts = new int[rows];
    long[] order = new long[rows];
    for (int i = 0, start = 0; i < rows; i++, start += records.getInt(start)) {
      starts[i] = start;
      order[i] = (placeOf(records, start, curve) << INDEX_BITS) | i;
    }
    Arrays.parallelSort(order);
    ByteBuffer sorted = ByteBuffer.allocate(records.position());
    for (long entry : order) {
      int start = starts[(int) (entry & ((1 << INDEX_BITS) - 1))];
      sorted.put(records.array(), start, records.getInt(start));
    }
    return sorted.flip();
  }

  /** Returns the place on the curve of the record that begins at {@code start}. */
  static long placeOf(ByteBuffer records, int start, HilbertCurve curve) {
    return curve.placeOf(records.getDouble(start + X), records.getDouble(start + Y));
  }

  /** Reads the record at a buffer's position, and moves on to the next. */
  static Entry read(ByteBuffer records, int columns) {
    int end = records.position() + records.getInt();
    Entry row =
        new Entry(
            records.getInt(),
            records.getDouble(),
            records.getDouble(),
            readShape(records),
            new String[columns]);
    for (int i = 0; i < columns && records.position() < end; i++) {
      int length = records.getInt();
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
    int length = records.getInt();
    if (length < 0) {
      return null;
    }
    byte[] shape = new byte[length];
    records.get(shape);
    return shape;
  }
}
