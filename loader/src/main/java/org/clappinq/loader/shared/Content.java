package org.clappinq.loader.shared;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The bytes of a file, which detection may read several times before the rows are read. */
public final class Content {
  private static final int BUFFER = 1 << 16;

  private final FileChannel channel;
  private long reached;

  /** Wraps a channel, which stays the caller's to close. */
  public Content(FileChannel channel) {
    this.channel = channel;
  }

  /** Returns the channel, for a library that wants one. Streams do not move its position. */
  public FileChannel channel() {
    return channel;
  }

  /** Returns the first bytes, or all if there are fewer. */
  public byte[] head(int length) throws IOException {
    return at(0, length);
  }

  /** Returns the bytes at an offset, or those up to the end if there are fewer. */
  public byte[] at(long offset, int length) throws IOException {
    return new OffsetStream(offset).readNBytes(length);
  }

  /** Returns a buffered stream from an offset on, which holds nothing that needs closing. */
  public InputStream open(long offset) {
    return new BufferedInputStream(new OffsetStream(offset), BUFFER);
  }

  /** Returns the offset that the latest read came to. */
  public long reached() {
    return reached;
  }

  /** Returns how far the latest read has come, from 0 to 1. */
  public double fraction() throws IOException {
    return Math.min(1, reached / Math.max(1.0, (double) channel.size()));
  }

  private final class OffsetStream extends InputStream {
    private long position;

    OffsetStream(long position) {
      this.position = position;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = channel.read(ByteBuffer.wrap(bytes, offset, length), position);
      position += Math.max(count, 0);
      reached = position;
      return count;
    }

    /** GZIPInputStream asks this to learn whether another member follows. */
    @Override
    public int available() throws IOException {
      return (int) Math.max(0, Math.min(BUFFER, channel.size() - position));
    }
  }
}
