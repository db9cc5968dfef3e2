package org.clappinq.core.shared.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One column's values, the usual kinds without an object each. Unchanged once it is read. */
final class ColumnValues {
  /** Past so many bytes of text, each further one is a string of its own. */
  private static final int MOST_TEXT = 1 << 26;

  /** Per row how its value is held; {@link ValueKind#NULL} stands for "as an object". */
  private final byte[] kinds;

  private long[] numbers = {};
  private @Nullable Object[] objects = {};
  private byte[] text = {};
  private int textLength;

  ColumnValues(int rows) {
    kinds = new byte[rows];
  }

  /** Sets a value that the row's position gives. */
  void set(int row, ValueKind kind) {
    kinds[row] = (byte) kind.code();
  }

  void set(int row, ValueKind kind, long number) {
    if (numbers.length == 0) {
      numbers = new long[kinds.length];
    }
    set(row, kind);
    numbers[row] = number;
  }

  void setObject(int row, @Nullable Object value) {
    if (value != null) {
      if (objects.length == 0) {
        objects = new Object[kinds.length];
      }
      objects[row] = value;
    }
  }

  void setNumbered(int row, String stem, long number) {
    setObject(row, stem);
    set(row, ValueKind.NUMBERED_TEXT, number);
  }

  void setText(int row, byte[] utf8, int length) {
    if (length > MOST_TEXT - textLength) {
      setObject(row, new String(utf8, 0, length, UTF_8));
      return;
    }
    if (length > text.length - textLength) {
      text = Arrays.copyOf(text, 2 * (textLength + length));
    }
    System.arraycopy(utf8, 0, text, textLength, length);
    set(row, ValueKind.TEXT, (long) textLength << Integer.SIZE | length);
    textLength += length;
  }

  /** Gives back the room that no text took. */
  void trim() {
    text = Arrays.copyOf(text, textLength);
  }

  boolean hasObjects() {
    return objects.length > 0;
  }

  @Nullable Object get(int row, UnpackedRows rows) {
    return switch (ValueKind.of(kinds[row])) {
      case INTEGER -> Integer.valueOf((int) numbers[row]);
      case LONG -> Long.valueOf(numbers[row]);
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(numbers[row]));
      case TEXT ->
          new String(text, (int) (numbers[row] >>> Integer.SIZE), (int) numbers[row], UTF_8);
      case NUMBERED_TEXT -> (String) objects[row] + numbers[row];
      case OWN_POINT -> rows.point(row);
      case OWN_X -> Double.valueOf(rows.x(row));
      case OWN_Y -> Double.valueOf(rows.y(row));
      default -> hasObjects() ? objects[row] : null;
    };
  }
}
