package org.clappinq.loader.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/**
 * Text that was read ahead, then the rest. Unlike a {@link java.io.PushbackReader}, it does not
 * wait for the rest while it still has text to give.
 */
public final class JoinedReader extends Reader {
  private final Reader head;
  private final Reader rest;

  /** Joins the two. */
  public JoinedReader(String head, Reader rest) {
    this.head = new StringReader(head);
    this.rest = rest;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = head.read(buffer, offset, length);
    return count >= 0 ? count : rest.read(buffer, offset, length);
  }

  /** Leaves the rest open, since it belongs to the input. */
  @Override
  public void close() {}
}
