package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The short lines of a logger's file or of a device, each given as soon as it has ended. */
final class AsciiLines {
  /** No such line is this long, so the rest of one is noise. */
  private static final int LONGEST = 1024;

  private final InputStream bytes;
  private final StringBuilder line = new StringBuilder();
  private long number;
  private int last;

  AsciiLines(InputStream bytes) {
    this.bytes = bytes;
  }

  /** Returns the next line that is not blank, or null after the last. */
  @Nullable String next() throws IOException {
    line.setLength(0);
    while (last >= 0) {
      int before = last;
      last = bytes.read();
      if (last >= 0 && last != '\n' && last != '\r') {
        line.append(line.length() < LONGEST && last != 0 ? Character.toString(last) : "");
      } else {
        number += last == '\n' && before == '\r' ? 0 : 1;
        if (!line.toString().isBlank()) {
          return line.toString().strip();
        }
      }
    }
    return null;
  }

  /** Returns the number of the latest line. */
  long number() {
    return number;
  }

  /** Returns whether more than the end of the latest line has arrived. */
  boolean hasArrived() throws IOException {
    return bytes.available() > 1;
  }
}
