package org.clappinq.h2.internal.recovery;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.h2.store.fs.FileBaseDefault;

/** A file whose writes return when they are on the disk. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // No read need wait for a write to sync.
final class SyncedChannel extends FileBaseDefault {
  private static final int BLOCK_BYTES = 4096;

  private final FileChannel file;

  SyncedChannel(FileChannel file) {
    this.file = file;
  }

  /**
   * H2 trusts a checkpoint whose first and last blocks are there, and a disk that loses power may
   * have written those before the others. So the last block waits for the rest.
   */
  @Override
  public int write(ByteBuffer source, long position) throws IOException {
    int length = source.remaining();
    int first = length > 2 * BLOCK_BYTES ? length - BLOCK_BYTES : length;
    int written = file.write(source.slice(source.position(), first), position);
    file.force(false);
    source.position(source.position() + written);
    return written;
  }

  @Override
  public int read(ByteBuffer target, long position) throws IOException {
    return file.read(target, position);
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public void force(boolean metadata) throws IOException {
    file.force(metadata);
  }

  @Override
  protected void implTruncate(long size) throws IOException {
    file.truncate(size);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    file.close();
  }
}
