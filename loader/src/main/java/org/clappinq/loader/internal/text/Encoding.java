package org.clappinq.loader.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of a text.
 *
 * @param description its name and, if it was guessed, a word by which the user can check the guess
 */
public record Encoding(Charset charset, String description) {
  /** Files that carry these labels use the larger Windows page of the same script. */
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "ISO-8859-1",
          "windows-1252",
          "Shift_JIS",
          "windows-31j",
          "EUC-KR",
          "x-windows-949",
          "GB2312",
          "GB18030",
          "GBK",
          "GB18030",
          "Big5",
          "x-windows-950",
          "TIS-620",
          "x-windows-874");

  /** Creates an encoding that is known rather than guessed. */
  public Encoding(Charset charset) {
    this(charset, charset.name());
  }

  /** Returns the charset that a file's label stands for, if Java has it. */
  public static Optional<Charset> labelled(String label) {
    try {
      String name = Charset.forName(label.strip().toUpperCase(Locale.ROOT)).name();
      return Optional.of(Charset.forName(SUPERSETS.getOrDefault(name, name)));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  /** Returns the Unicode encoding that a byte-order mark or the zeros of wide characters show. */
  public static Optional<Charset> evident(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
    if (start.equals("\u00FF\u00FE\0\0") || start.equals("\0\0\u00FE\u00FF")) {
      return Optional.of(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    if (start.startsWith("\u00EF\u00BB\u00BF")) {
      return Optional.of(UTF_8);
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("\u00FF\u00FE") || zeros[1] > 8 * zeros[0] + head.length / 32) {
      return Optional.of(UTF_16LE);
    }
    boolean bigEndian =
        start.startsWith("\u00FE\u00FF") || zeros[0] > 8 * zeros[1] + head.length / 32;
    return bigEndian ? Optional.of(UTF_16BE) : Optional.empty();
  }

  /**
   * Finds an encoding in which all of a text decodes.
   *
   * @param declared what the file says of itself; files are often saved again under an old label
   */
  public static Encoding detect(Content content, @Nullable Charset declared, Reading reading)
      throws IOException {
    Charset given = reading.hints().encoding();
    Charset certain = given != null ? given : evident(content.head(4096)).orElse(null);
    if (certain != null) {
      return checked(content, new Encoding(certain), reading);
    }
    Decoding utf8 = Decoding.of(content.open(0), UTF_8);
    if (utf8.errors() == 0 || utf8.isMostlyRight()) {
      return checked(utf8, new Encoding(UTF_8), reading);
    }
    if (declared != null && Decoding.of(content.open(0), declared).errors() == 0) {
      return new Encoding(declared);
    }
    return checked(content, CodePages.guess(content.open(0), reading), reading);
  }

  /**
   * Finds the encoding of a track that is still being written, in which only the header matters.
   */
  public static Encoding ofFirstLine(byte[] line, Reading reading) throws IOException {
    Optional<Charset> certain =
        Optional.ofNullable(reading.hints().encoding()).or(() -> evident(line));
    Decoding utf8 = Decoding.of(new ByteArrayInputStream(line), UTF_8);
    return certain.isPresent() || utf8.errors() == 0 || utf8.isMostlyRight()
        ? new Encoding(certain.orElse(UTF_8))
        : CodePages.guess(new ByteArrayInputStream(line), reading);
  }

  private static Encoding checked(Content content, Encoding encoding, Reading reading)
      throws IOException {
    return checked(Decoding.of(content.open(0), encoding.charset), encoding, reading);
  }

  private static Encoding checked(Decoding decoding, Encoding encoding, Reading reading)
      throws IOException {
    if (decoding.errors() > 0) {
      throw reading.fault(
          "line " + decoding.firstBadLine(),
          "some bytes are not "
              + encoding.charset.name()
              + ", the encoding of the rest."
              + " Retype that text, or give the file's encoding with --encoding");
    }
    return encoding;
  }

  /** Decodes a stream, without its byte-order mark. */
  public Reader decode(InputStream bytes) throws IOException {
    Reader text = new InputStreamReader(bytes, charset);
    int first = text.read();
    while (first == '\uFEFF') {
      first = text.read();
    }
    return new JoinedReader(first < 0 ? "" : String.valueOf((char) first), text);
  }
}
