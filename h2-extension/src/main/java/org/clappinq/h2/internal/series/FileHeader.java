package org.clappinq.h2.internal.series;

import java.util.Collection;
import java.util.concurrent.LinkedBlockingQueue;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;

/**
 * The header that leads H2 to a file's newest checkpoint after a crash.
 *
 * <p>When a checkpoint lands elsewhere than the one before it foretold, H2 writes its place in the
 * header. 2.5 writes the place of the one before, so that this checkpoint and up to 20 later ones
 * are on the disk but are never found.
 */
public final class FileHeader {
  private FileHeader() {}

  /** Makes a store's header name the right checkpoint, for as long as the store is open. */
  public static void keepCurrent(MVStore store) {
    if (H2Series.RUNNING.equals("2.4") || !store.isPersistent() || store.isReadOnly()) {
      return;
    }
    FileStore<?> file = store.getFileStore();
    Member.Variable queue = Member.field(FileStore.class, "recentlySaved");
    store.executeFilestoreOperation(
        () -> queue.set(file, new SavedChunks(file, (Collection<?>) queue.of(file))));
  }

  /** Stands in for the queue that hears of each checkpoint just before it is written. */
  @SuppressWarnings("serial") // A store is never serialised.
  private static final class SavedChunks extends LinkedBlockingQueue<Object> {
    private static final Member.Variable NEWEST = Member.field(FileStore.class, "lastChunk");

    private final FileStore<?> file;

    SavedChunks(FileStore<?> file, Collection<?> earlier) {
      super(earlier);
      this.file = file;
    }

    /** H2 then finds every place unforetold, and writes the header each time it could matter. */
    @Override
    public boolean offer(Object chunk) {
      NEWEST.set(file, chunk);
      return super.offer(chunk);
    }
  }
}
