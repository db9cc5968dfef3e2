package org.clappinq.h2.internal.recovery;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.clappinq.h2.internal.series.ChunkRecords;
import org.clappinq.h2.internal.series.StoreFiles;
import org.h2.engine.Database;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;

/** Makes each commit wait until it is on the disk. H2 alone writes late, and does not sync. */
public final class DurableCommits {
  /** H2 keeps old data for 45 seconds because the new may not be on the disk. Here it is. */
  private static final int RETENTION_MILLIS = 1000;

  private static final long TIDY_EVERY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int TIDY_BELOW_PERCENT_LIVE = 50;
  private static final int TIDY_BYTES = 4 << 20;

  private DurableCommits() {}

  /** Holds until the database closes. */
  public static synchronized void start(Database database) {
    MVStore store = database.getStore().getMvStore();
    if (!store.isPersistent()
        || store.isReadOnly()
        || StoreFiles.channel(store) instanceof SyncedChannel) {
      return;
    }
    ChunkRecords.keepRight(store);
    StoreFiles.setChannel(store, new SyncedChannel(StoreFiles.channel(store)));
    store.setAutoCommitDelay(0);
    StoreFiles.flush(store);
    store.setRetentionTime(RETENTION_MILLIS);
    Thread tidier = new Thread(() -> tidy(store), "clappinq-tidy");
    tidier.setDaemon(true);
    tidier.start();
  }

  /** With no write delay H2 has no thread to gather the few live pages of many old commits. */
  private static void tidy(MVStore store) {
    while (!store.isClosed()) {
      LockSupport.parkNanos(TIDY_EVERY_NANOS);
      try {
        StoreFiles.gatherLivePages(store, TIDY_BELOW_PERCENT_LIVE, TIDY_BYTES);
      } catch (MVStoreException closed) {
        return; // A store that fails closes itself, and its users hear why.
      }
    }
  }
}
