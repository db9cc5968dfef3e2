package org.clappinq.loader.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Reading;
import org.h2gis.functions.io.dbf.internal.DbaseFileHeader;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a shapefile. H2GIS reads the header only: its reader of records turns dates
 * into NULL, rounds long ids and returns deleted rows.
 */
final class DbaseTable {
  private final Reading reading;
  private final DbaseFileHeader header = new DbaseFileHeader();
  private final Encoding encoding;
  private final CharsetDecoder decoder;
  private final InputStream records;
  private long number;

  DbaseTable(Content content, String codePage, Reading reading) throws IOException {
    this.reading = reading;
    header.readHeader(content.channel(), ISO_8859_1.name());
    long size = header.getHeaderLength() + (long) header.getNumRecords() * header.getRecordLength();
    if (size > content.channel().size()) {
      throw reading.fault("its .dbf file is cut short. Download or export the shapefile again");
    }
    encoding = new DbaseEncoding(content, header, reading).find(codePage);
    decoder = encoding.charset().newDecoder();
    records = content.open(header.getHeaderLength());
  }

  Encoding encoding() {
    return encoding;
  }

  int size() {
    return header.getNumRecords();
  }

  List<String> columns() {
    return IntStream.range(0, header.getNumFields())
        .mapToObj(i -> new String(header.getFieldName(i).getBytes(ISO_8859_1), encoding.charset()))
        .toList();
  }

  boolean isText(int column) {
    return Character.toUpperCase(header.getFieldType(column)) == 'C';
  }

  /** Returns the next record's cells, or null if it is marked as deleted. */
  @Nullable List<@Nullable String> next() throws IOException {
    byte[] record = records.readNBytes(header.getRecordLength());
    number++;
    if (record[0] == '*') {
      return null;
    }
    List<@Nullable String> cells = new ArrayList<>();
    int offset = 1;
    for (int i = 0; i < header.getNumFields(); i++) {
      int length = header.getFieldLength(i);
      String text = decode(ByteBuffer.wrap(record, offset, length));
      cells.add(text.isEmpty() ? null : cell(text, Character.toUpperCase(header.getFieldType(i))));
      offset += length;
    }
    return cells;
  }

  /** A value that was cut to fit its field may end in half a character, which is dropped. */
  private String decode(ByteBuffer field) throws IOException {
    int end = field.limit();
    while (end > field.position() && (field.get(end - 1) == ' ' || field.get(end - 1) == 0)) {
      end--;
    }
    CharBuffer text = CharBuffer.allocate(2 * field.remaining());
    if (decoder.reset().decode(field.limit(end), text, false).isError()) {
      throw reading.fault(
          "record " + number,
          "some bytes are not "
              + encoding.charset().name()
              + ". Give the encoding with --encoding");
    }
    return text.flip().toString().strip();
  }

  private static @Nullable String cell(String text, char type) {
    return switch (type) {
      case 'L' -> "TtYy".contains(text) ? "true" : "FfNn".contains(text) ? "false" : null;
      case 'D' ->
          text.matches("0+") ? null : text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
      case 'N', 'F' -> text.startsWith("*") ? null : number(text.replace(',', '.'));
      default -> text;
    };
  }

  /** A fraction was a double, printed with more digits than it has; a whole number may be an id. */
  private static String number(String text) {
    double value = PlainNumber.parse(text);
    if (!Double.isFinite(value)) {
      return text;
    }
    return text.matches("[-+]?\\d+")
        ? new BigDecimal(text).toPlainString()
        : Double.toString(value);
  }
}
