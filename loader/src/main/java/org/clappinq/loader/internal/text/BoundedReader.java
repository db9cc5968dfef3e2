package org.clappinq.loader.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;
import org.clappinq.loader.InputException;

/**
 * Feeds a parser, and stops it when it takes too much text for one item. It ends the text with a
 * line break, so that a parser which reaches the very end was in the middle of something.
 */
public final class BoundedReader extends Reader {
  /** Parsers read ahead by less than this. */
  private static final int LOOK_AHEAD = 1 << 16;

  private final Reader text;
  private final long limit;
  private final char blank;
  private final Supplier<InputException> refusal;
  private long taken;
  private boolean lineBreakAdded;
  private boolean exhausted;

  /**
   * Wraps a reader.
   *
   * @param blank a character to replace with a space
   */
  public BoundedReader(Reader text, long limit, char blank, Supplier<InputException> refusal) {
    this.text = text;
    this.limit = limit;
    this.blank = blank;
    this.refusal = refusal;
  }

  /** Starts the count afresh. */
  public void nextItem() {
    taken = 0;
  }

  /** Returns whether the parser has asked for text past the end. */
  public boolean isExhausted() {
    return exhausted;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (taken - LOOK_AHEAD > limit) {
      throw refusal.get();
    }
    int count = lineBreakAdded ? -1 : text.read(buffer, offset, length);
    if (count < 0 && lineBreakAdded) {
      exhausted = true;
      return -1;
    }
    if (count < 0) {
      lineBreakAdded = true;
      buffer[offset] = '\n';
      return 1;
    }
    taken += count;
    for (int i = offset; blank != ' ' && i < offset + count; i++) {
      buffer[i] = buffer[i] == blank ? ' ' : buffer[i];
    }
    return count;
  }

  /** Leaves the text open, since it belongs to the input. */
  @Override
  public void close() {}
}
