package org.clappinq.h2.internal.series;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import org.h2.mvstore.Chunk;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;

/**
 * What a file records of its chunks, each of which holds one checkpoint. H2 keeps these records in
 * ways that a kill can turn into lost commits, or into a file that does not open.
 */
public final class ChunkRecords {
  private static final Member.Variable HEADER = Member.field(FileStore.class, "storeHeader");
  private static final Member.Variable CHUNKS = Member.field(FileStore.class, "chunks");
  private static final Member.Variable DEAD = Member.field(FileStore.class, "deadChunks");
  private static final Member.Variable LAYOUT = Member.field(FileStore.class, "layout");

  private ChunkRecords() {}

  /** Keeps a store's records right for as long as it is open. */
  public static void keepRight(MVStore store) {
    if (!store.isPersistent() || store.isReadOnly()) {
      return;
    }
    FileStore<?> file = store.getFileStore();
    store.executeFilestoreOperation(
        () -> {
          if (!(file.getStoreHeader() instanceof EagerHeader)) {
            HEADER.set(file, new EagerHeader(file.getStoreHeader()));
            if (!H2Series.RUNNING.equals("2.4")) {
              SavedChunks.install(file);
            }
            forgetOverwritten(file);
          }
        });
  }

  /**
   * A write that a kill cut short has landed on dead chunks that the file still lists. H2 notices,
   * and uses their room again, but goes on listing them; after a clean close 2.4 then finds two
   * chunks in one place, and calls the file corrupt.
   */
  private static void forgetOverwritten(FileStore<?> file) {
    MVMap<?, ?> layout = (MVMap<?, ?>) LAYOUT.of(file);
    Map<?, ?> chunks = (Map<?, ?>) CHUNKS.of(file);
    for (Object each : List.copyOf(chunks.values())) {
      if (each instanceof Chunk<?> chunk && chunk.block == 0) {
        layout.remove("chunk." + Integer.toHexString(chunk.id));
        chunks.remove(chunk.id);
        ((Collection<?>) DEAD.of(file)).remove(chunk);
      }
    }
  }

  /**
   * Makes H2 write the header after every chunk. By itself it may let the header name one up to 21
   * older, and find the newest by way of all between, which it is free to overwrite meanwhile.
   */
  @SuppressWarnings("serial") // A store is never serialised.
  private static final class EagerHeader extends HashMap<String, Object> {
    EagerHeader(Map<String, Object> header) {
      super(header);
    }

    /**
     * After each chunk H2 removes the mark of a clean close, and writes the header if it was set.
     */
    @Override
    public Object remove(Object key) {
      super.remove(key);
      return true;
    }
  }

  /**
   * 2.5 writes the header before it notes which chunk is the newest, so the header names the one
   * before. This stands in for the queue that hears of each chunk just before it is written.
   */
  @SuppressWarnings("serial") // A store is never serialised.
  private static final class SavedChunks extends LinkedBlockingQueue<Object> {
    private static final Member.Variable QUEUE = Member.field(FileStore.class, "recentlySaved");
    private static final Member.Variable NEWEST = Member.field(FileStore.class, "lastChunk");

    private final FileStore<?> file;

    private SavedChunks(FileStore<?> file) {
      super((Collection<?>) QUEUE.of(file));
      this.file = file;
    }

    static void install(FileStore<?> file) {
      QUEUE.set(file, new SavedChunks(file));
    }

    @Override
    public boolean offer(Object chunk) {
      NEWEST.set(file, chunk);
      return super.offer(chunk);
    }
  }
}
