package org.clappinq.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.Util;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Reading;

/** Reads what a Parquet file says of itself at its end. */
final class Footer {
  private static final int TAIL = 8;

  private Footer() {}

  static FileMetaData read(Content content, Reading reading) throws IOException {
    long size = content.channel().size();
    byte[] tail = content.at(Math.max(0, size - TAIL), TAIL);
    String magic =
        tail.length < TAIL ? "" : new String(tail, Integer.BYTES, Integer.BYTES, ISO_8859_1);
    if (magic.equals("PARE")) {
      throw encrypted(reading);
    }
    int length =
        magic.equals("PAR1") ? ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt() : 0;
    if (length <= 0 || length > size - TAIL) {
      throw damaged(reading);
    }

    FileMetaData footer;
    try {
      footer = Util.readFileMetaData(content.open(size - TAIL - length), length);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw damaged(reading);
    }
    if (footer.isSetEncryption_algorithm()) {
      throw encrypted(reading);
    }
    return footer;
  }

  /** Returns one of the writer's own notes, or an empty text. */
  static String note(FileMetaData footer, String key) {
    List<KeyValue> notes =
        footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.of();
    return notes.stream()
        .filter(note -> key.equals(note.getKey()) && note.isSetValue())
        .map(KeyValue::getValue)
        .findFirst()
        .orElse("");
  }

  static InputException damaged(Reading reading) {
    return reading.damaged("Parquet file");
  }

  private static InputException encrypted(Reading reading) {
    return reading.fault("the Parquet file is encrypted. Export it again without encryption");
  }
}
