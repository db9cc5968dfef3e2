package org.clappinq.core.shared.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes or reads one column's texts, each by what it has in common with earlier ones. */
final class TextSeries {
  /** The most bytes that a text takes over from the one before it. */
  private static final int LONGEST_SHARED_START = 127;

  /** A column's first texts get an index: enough for categories, and little work lost on names. */
  private static final int TEXTS_REMEMBERED = 256;

  private static final int CREDIT_PER_REPEAT = 16;
  private static final int MOST_DIGITS = 18;

  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<String> remembered = new ArrayList<>();

  /** Runs out in a column whose texts seldom repeat, which is then spared the looking up. */
  private long repeatCredit = TEXTS_REMEMBERED;

  /** The last that was written as {@link ValueKind#TEXT}. */
  private byte[] last = {};

  private int lastLength;
  private @Nullable String stem;
  private long lastNumber;

  /** Writes a text, after telling {@code begin} which kind of value it takes for it. */
  void write(ByteSink out, String text, Consumer<ValueKind> begin) {
    Integer index = repeatCredit > 0 ? indexes.get(text) : null;
    repeatCredit += index == null ? -1 : CREDIT_PER_REPEAT;
    if (index != null) {
      begin.accept(ValueKind.TEXT_AGAIN);
      out.writeByte(index);
      return;
    }
    long number = numberAfterStem(text);
    if (number > 0) {
      begin.accept(ValueKind.NUMBERED_TEXT);
      out.writeSigned(number - lastNumber);
      lastNumber = number;
    } else {
      byte[] utf8 = text.getBytes(UTF_8);
      // The encoder puts a question mark for half a surrogate pair.
      if (holdsQuestionMark(utf8) && !new String(utf8, UTF_8).equals(text)) {
        begin.accept(ValueKind.UTF_16);
        out.writeUnsigned(text.length());
        text.chars().forEach(unit -> out.writeFixed(unit, Character.BYTES));
        return;
      }
      begin.accept(ValueKind.TEXT);
      writeAgainstLast(out, utf8);
    }
    if (repeatCredit > 0 && indexes.size() < TEXTS_REMEMBERED) {
      indexes.put(text, indexes.size());
    }
  }

  private void writeAgainstLast(ByteSink out, byte[] utf8) {
    int most = Math.min(LONGEST_SHARED_START, Math.min(utf8.length, lastLength));
    int shared = 0;
    while (shared < most && utf8[shared] == last[shared]) {
      shared++;
    }
    out.writeByte(shared);
    out.writeBlock(utf8, shared, utf8.length - shared);
    last = utf8;
    lastLength = utf8.length;
    stem = null;
  }

  private static boolean holdsQuestionMark(byte[] utf8) {
    for (byte unit : utf8) {
      if (unit == '?') {
        return true;
      }
    }
    return false;
  }

  /** Returns the last text without the digits at its end; or nothing, if that is too long. */
  private String stem() {
    if (stem == null) {
      int length = lastLength;
      while (length > 0 && isDigit(last[length - 1])) {
        length--;
      }
      stem = length <= LONGEST_SHARED_START ? new String(last, 0, length, UTF_8) : "";
    }
    return stem;
  }

  /** Returns the number, with no leading zero, that alone follows the stem in a text; or else 0. */
  private long numberAfterStem(String text) {
    int end = text.length();
    if (end == 0 || !isDigit(text.charAt(end - 1)) || !text.startsWith(stem())) {
      return 0;
    }
    int from = stem().length();
    if (end - from > MOST_DIGITS || text.charAt(from) == '0') {
      return 0;
    }
    long number = 0;
    for (int i = from; i < end; i++) {
      char digit = text.charAt(i);
      if (!isDigit(digit)) {
        return 0;
      }
      number = 10 * number + digit - '0';
    }
    return number;
  }

  private static boolean isDigit(int unit) {
    return unit >= '0' && unit <= '9';
  }

  String read(ByteSource in) {
    readLast(in);
    return remember(new String(last, 0, lastLength, UTF_8));
  }

  /** Makes no string of a text that no later one can repeat. */
  void readInto(ColumnValues values, int row, ByteSource in) {
    if (remembered.size() < TEXTS_REMEMBERED) {
      values.setObject(row, read(in));
    } else {
      readLast(in);
      values.setText(row, last, lastLength);
    }
  }

  private void readLast(ByteSource in) {
    int shared = in.readByte();
    if (shared > Math.min(lastLength, LONGEST_SHARED_START)) {
      throw new IllegalArgumentException("a text takes more from the last than it may");
    }
    int fresh = in.readCount();
    lastLength = shared + fresh;
    if (lastLength > last.length) {
      last = Arrays.copyOf(last, lastLength);
    }
    in.readInto(last, shared, fresh);
    stem = null;
  }

  String readNumbered(ByteSource in) {
    lastNumber += in.readSigned();
    return remember(stem() + lastNumber);
  }

  void readNumberedInto(ColumnValues values, int row, ByteSource in) {
    if (remembered.size() < TEXTS_REMEMBERED) {
      values.setObject(row, readNumbered(in));
    } else {
      lastNumber += in.readSigned();
      values.setNumbered(row, stem(), lastNumber);
    }
  }

  private String remember(String text) {
    if (remembered.size() < TEXTS_REMEMBERED) {
      remembered.add(text);
    }
    return text;
  }

  String readAgain(ByteSource in) {
    int index = in.readByte();
    if (index >= remembered.size()) {
      throw new IllegalArgumentException("a text repeats one that has not come");
    }
    return remembered.get(index);
  }

  static String readUtf16(ByteSource in) {
    char[] units = new char[in.readCount()];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) in.readFixed(Character.BYTES);
    }
    return new String(units);
  }
}
