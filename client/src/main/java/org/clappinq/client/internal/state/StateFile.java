package org.clappinq.client.internal.state;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.zip.CRC32;

/** The frame around a {@link SavedState}'s body, and its way to a stream or a file. */
public final class StateFile {
  /** The letters CQST. */
  private static final int MAGIC = 0x43515354;

  private static final int VERSION = 1;
  private static final int MAX_BYTES = 1 << 30;
  private static final int FIRST_READ = 1 << 16;

  private StateFile() {}

  /** Writes a body, and flushes the stream. */
  public static void write(byte[] body, OutputStream stream) throws IOException {
    if (body.length > MAX_BYTES) {
      throw new IOException("The state cannot be saved: it is larger than 1 GiB");
    }
    DataOutputStream out = new DataOutputStream(stream);
    out.writeInt(MAGIC);
    out.writeByte(VERSION);
    out.writeInt(body.length);
    out.write(body);
    out.writeInt(checksum(body));
    out.flush();
  }

  /** Replaces a file in one step by one that, on POSIX systems, only its owner can read. */
  public static void write(byte[] body, Path file) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException("The state cannot be saved to " + file + ", which is no plain file");
    }
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      throw new IOException("The state cannot be saved: there is no folder " + folder);
    }
    // A temporary file is its owner's alone from the moment it is made.
    Path draft = Files.createTempFile(folder, ".clappinq-", ".tmp");
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        write(body, out);
        out.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Returns the body, having read no further than the state's end.
   *
   * @throws IOException if this is no saved state, a damaged one, or one of a later release
   */
  public static byte[] read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    try {
      if (in.readInt() != MAGIC) {
        throw new IOException("This is not a saved state of Clappinq, or it is damaged");
      }
      int version = in.readUnsignedByte();
      if (version != VERSION) {
        throw new IOException(
            "The saved state is damaged, or of version "
                + version
                + " where this Clappinq reads "
                + VERSION);
      }
      byte[] body = readBody(in);
      if (in.readInt() != checksum(body)) {
        throw new IOException("The saved state is damaged: its checksum is wrong");
      }
      return body;
    } catch (EOFException e) {
      throw new IOException("The saved state is damaged: it is cut off", e);
    }
  }

  /** Memory is taken as bytes come, so that a wrong length costs none. */
  private static byte[] readBody(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > MAX_BYTES) {
      throw new IOException("The saved state is damaged: its length is wrong");
    }
    byte[] body = {};
    while (body.length < length) {
      int filled = body.length;
      body = Arrays.copyOf(body, Math.min(length, Math.max(FIRST_READ, 2 * filled)));
      in.readFully(body, filled, body.length - filled);
    }
    return body;
  }

  private static int checksum(byte[] body) {
    CRC32 crc = new CRC32();
    crc.update(body, 0, body.length);
    return (int) crc.getValue();
  }
}
