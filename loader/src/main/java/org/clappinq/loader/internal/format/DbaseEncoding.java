package org.clappinq.loader.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Map;
import java.util.Optional;
import org.clappinq.loader.internal.text.CodePages;
import org.clappinq.loader.internal.text.Decoding;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.h2gis.functions.io.dbf.internal.DbaseFileHeader;

/** Finds the encoding of a shapefile's attributes, whose labels are often missing or wrong. */
final class DbaseEncoding {
  private static final int LANGUAGE_DRIVER = 29;

  /** Java's cp932 and its like are IBM's tables, which swap characters of Windows's. */
  private static final Map<String, String> WINDOWS_PAGES =
      Map.of(
          "932",
          "windows-31j",
          "936",
          "GBK",
          "949",
          "x-windows-949",
          "950",
          "x-windows-950",
          "874",
          "x-windows-874",
          "65001",
          "UTF-8");

  private final Content content;
  private final DbaseFileHeader header;
  private final Reading reading;

  DbaseEncoding(Content content, DbaseFileHeader header, Reading reading) {
    this.content = content;
    this.header = header;
    this.reading = reading;
  }

  /**
   * Takes the caller's word; else the .cpg file unless the bytes belie it; else valid UTF-8, the
   * header's mark and a guess, in that order.
   */
  Encoding find(String cpg) throws IOException {
    Charset given = reading.hints().encoding();
    if (given != null) {
      return new Encoding(given);
    }
    Decoding utf8 = Decoding.of(records(), UTF_8);
    Optional<Charset> stated = labelled(cpg);
    if (stated.isPresent() && !isBelied(stated.get(), utf8)) {
      return new Encoding(stated.get());
    }
    Encoding found = utf8.errors() == 0 || utf8.isMostlyRight() ? new Encoding(UTF_8) : legacy();
    if (stated.isPresent()) {
      reading.notice(
          "The .cpg file says "
              + Printable.brief(cpg.strip())
              + ", but the text is not, and is read as "
              + found.charset().name()
              + ". Give --encoding if that is wrong.");
    }
    return found;
  }

  private InputStream records() {
    return content.open(header.getHeaderLength());
  }

  private static Optional<Charset> labelled(String cpg) {
    String label = cpg.strip().replaceFirst("(?i)^(ANSI|OEM|CP|MS|windows)[- ]?(?=\\d{3,5}$)", "");
    return Encoding.labelled(
        WINDOWS_PAGES.getOrDefault(
            label,
            label.replaceFirst("^(?=\\d{3,4}$)", "cp").replaceFirst("^8859-?", "ISO-8859-")));
  }

  /** A few characters of an East Asian page can be valid UTF-8 by chance. */
  private boolean isBelied(Charset stated, Decoding utf8) throws IOException {
    if (stated.equals(UTF_8)) {
      return utf8.errors() > 0 && !utf8.isMostlyRight() && !onlyCutsAreWrong();
    }
    boolean oneByte = stated.canEncode() && stated.newEncoder().maxBytesPerChar() == 1;
    return utf8.errors() == 0 && utf8.beyondAscii() > (oneByte ? 0 : 20);
  }

  /** A value that was cut to fit its field may end in half a character. */
  private boolean onlyCutsAreWrong() throws IOException {
    InputStream records = records();
    CharsetDecoder decoder = UTF_8.newDecoder();
    CharBuffer text = CharBuffer.allocate(header.getRecordLength());
    for (int row = 0; row < header.getNumRecords(); row++) {
      ByteBuffer record = ByteBuffer.wrap(records.readNBytes(header.getRecordLength()));
      for (int i = 0, offset = 1; i < header.getNumFields(); offset += header.getFieldLength(i++)) {
        if (decoder
            .reset()
            .decode(record.slice(offset, header.getFieldLength(i)), text.clear(), false)
            .isError()) {
          return false;
        }
      }
    }
    return true;
  }

  private Encoding legacy() throws IOException {
    Optional<Charset> marked = labelled(page(content.at(LANGUAGE_DRIVER, 1)[0] & 0xFF));
    return marked.isPresent() ? new Encoding(marked.get()) : CodePages.guess(records(), reading);
  }

  /** Writers put Western Europe's marks on any file, so those say nothing. */
  private static String page(int languageDriver) {
    return switch (languageDriver) {
      case 0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B -> "437";
      case 0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37 -> "850";
      case 0x1F, 0x22, 0x23, 0x40, 0x64, 0x87 -> "852";
      case 0x08, 0x17, 0x66 -> "865";
      case 0x24 -> "860";
      case 0x67 -> "861";
      case 0x1C, 0x6C -> "863";
      case 0x26, 0x65 -> "866";
      case 0x6A, 0x86 -> "737";
      case 0x6B, 0x88 -> "857";
      case 0x13, 0x7B -> "932";
      case 0x4D, 0x7A -> "936";
      case 0x4E, 0x79 -> "949";
      case 0x4F, 0x78 -> "950";
      case 0x50, 0x7C -> "874";
      case 0xC8 -> "1250";
      case 0xC9 -> "1251";
      case 0xCB -> "1253";
      case 0xCA -> "1254";
      case 0x7D -> "1255";
      case 0x7E -> "1256";
      case 0xCC -> "1257";
      default -> "";
    };
  }
}
