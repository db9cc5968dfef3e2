package org.clappinq.loader.internal.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A temporary file that the system removes when it is closed or the process dies. */
final class SpillFile implements Closeable {
  /** The JDK copies each transfer through a native buffer of the same size. */
  private static final int TRANSFER_BYTES = 1 << 20;

  private final Path path;
  private final FileChannel channel;

  SpillFile() throws IOException {
    path = Files.createTempFile("clappinq-", ".rows");
    channel =
        FileChannel.open(
            path,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  long size() throws IOException {
    return channel.size();
  }

  /** Writes the whole of a buffer, from its start. */
  void write(ByteBuffer bytes, long at) throws IOException {
    try {
      for (int done = 0; done < bytes.limit(); ) {
        int length = Math.min(TRANSFER_BYTES, bytes.limit() - done);
        done += channel.write(bytes.slice(done, length), at + done);
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot sort the rows in %s (%s); free some space there, or set java.io.tmpdir"
              .formatted(path.getParent(), e.getMessage()),
          e);
    }
  }

  /** Adds {@code length} bytes of the file to a buffer. */
  ByteBuffer read(long at, int length, ByteBuffer into) throws IOException {
    for (int done = 0; done < length; ) {
      ByteBuffer part = into.slice(into.position(), Math.min(TRANSFER_BYTES, length - done));
      int read = channel.read(part, at + done);
      if (read < 0) {
        throw new EOFException(path + " is shorter than what was written to it");
      }
      into.position(into.position() + read);
      done += read;
    }
    return into;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
