package org.clappinq.loader.shared.osm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.Map;
import org.clappinq.loader.shared.Content;

/** Ways and relations that wait on disk for their parts. All are added before any is read. */
final class ElementSpill {
  private static final int BUFFER = 1 << 16;

  private final FileChannel file;
  private final OutputStream out;
  private ByteBuffer entry = ByteBuffer.allocate(BUFFER);
  private long size;

  ElementSpill(FileChannel file) {
    this.file = file;
    out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER);
  }

  /** Adds an element, without its site, and returns its offset. */
  long add(OsmElement element) throws IOException {
    entry
        .clear()
        .putInt(0)
        .put((byte) (element.type() == OsmElement.Type.WAY ? 1 : 0))
        .putLong(element.id())
        .putLong(element.line());
    putIds(element.parts());
    putIds(element.holes());
    for (Map.Entry<String, String> tag : element.tags().entrySet()) {
      putText(tag.getKey());
      putText(tag.getValue());
    }
    out.write(entry.putInt(0, entry.position() - Integer.BYTES).array(), 0, entry.position());
    size += entry.position();
    return size - entry.position();
  }

  private void putIds(long[] ids) {
    reserve(ids.length * Long.BYTES).putInt(ids.length);
    for (long id : ids) {
      entry.putLong(id);
    }
  }

  private void putText(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    reserve(bytes.length).putInt(bytes.length).put(bytes);
  }

  private ByteBuffer reserve(int bytes) {
    if (entry.remaining() < bytes + Integer.BYTES) {
      entry = ByteBuffer.allocate(2 * entry.capacity() + bytes).put(entry.flip());
    }
    return entry;
  }

  /** Starts a pass in the order of adding. */
  OsmFile.Pass read() throws IOException {
    out.flush();
    InputStream in = new Content(file).open(0);
    return () -> {
      byte[] length = in.readNBytes(Integer.BYTES);
      return length.length == 0 ? null : decode(in.readNBytes(ByteBuffer.wrap(length).getInt()));
    };
  }

  /** Returns the element at an offset. */
  OsmElement at(long offset) throws IOException {
    out.flush();
    Content content = new Content(file);
    return decode(
        content.at(
            offset + Integer.BYTES, ByteBuffer.wrap(content.at(offset, Integer.BYTES)).getInt()));
  }

  private static OsmElement decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    OsmElement element =
        new OsmElement(
            in.get() == 1 ? OsmElement.Type.WAY : OsmElement.Type.RELATION,
            in.getLong(),
            in.getLong(),
            new LinkedHashMap<>(),
            ids(in),
            ids(in),
            null);
    while (in.hasRemaining()) {
      element.tags().put(text(in), text(in));
    }
    return element;
  }

  private static long[] ids(ByteBuffer in) {
    long[] ids = new long[in.getInt()];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = in.getLong();
    }
    return ids;
  }

  private static String text(ByteBuffer in) {
    byte[] text = new byte[in.getInt()];
    in.get(text);
    return new String(text, UTF_8);
  }
}
