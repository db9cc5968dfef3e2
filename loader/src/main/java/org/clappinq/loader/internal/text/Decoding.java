package org.clappinq.loader.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * How well a text decodes in one charset.
 *
 * @param beyondAscii how many characters other than ASCII were decoded
 */
public record Decoding(long beyondAscii, long errors, long firstBadLine) {
  private static final int BUFFER = 1 << 16;
  private static final int ENOUGH_ERRORS = 10_000;

  /** Decodes the stream to its end, or until the charset is plainly wrong. */
  public static Decoding of(InputStream text, Charset charset) throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
    char[] chars = new char[2 * BUFFER];
    long beyondAscii = 0;
    long errors = 0;
    long line = 1;
    for (boolean end = false; !end && errors < ENOUGH_ERRORS; bytes.compact()) {
      int count = text.read(bytes.array(), bytes.position(), bytes.remaining());
      end = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
      // Most tables are nearly all ASCII, which need not be decoded to be known as UTF-8.
      int asciiLines = charset.equals(UTF_8) ? linesIfAscii(bytes.array(), bytes.limit()) : -1;
      if (asciiLines >= 0) {
        line += errors == 0 ? asciiLines : 0;
        bytes.position(bytes.limit());
        continue;
      }
      CoderResult result;
      do {
        CharBuffer decoded = CharBuffer.wrap(chars);
        result = decoder.decode(bytes, decoded, end);
        for (int i = 0, n = decoded.position(); i < n; i++) {
          beyondAscii += chars[i] >= 128 ? 1 : 0;
          line += chars[i] == '\n' && errors == 0 ? 1 : 0;
        }
        if (result.isError()) {
          errors++;
          bytes.position(bytes.position() + result.length());
        }
      } while (!result.isUnderflow());
    }
    return new Decoding(beyondAscii, errors, line);
  }

  /** Returns how many lines end among the bytes, or -1 unless they all are ASCII. */
  private static int linesIfAscii(byte[] bytes, int length) {
    int lines = 0;
    int signs = 0;
    for (int i = 0; i < length; i++) {
      signs |= bytes[i];
      // Without a branch: the difference is negative for a line feed alone.
      lines += ((bytes[i] ^ '\n') - 1) >>> 31;
    }
    return signs < 0 ? -1 : lines;
  }

  /** Returns whether the errors are damage: text in a code page seldom forms UTF-8 by chance. */
  public boolean isMostlyRight() {
    return beyondAscii > 2 * errors;
  }
}
