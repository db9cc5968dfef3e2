package org.clappinq.h2.internal.recovery;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.clappinq.h2.internal.series.FileHeader;
import org.clappinq.h2.internal.series.StoreFiles;
import org.h2.engine.Database;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;

/** Makes each commit wait until it is on the disk. H2 alone writes late, and does not sync. */
public final class DurableCommits {
  /**
   * After a crash H2 finds its newest checkpoint by following a chain from one that is up to 21
   * older, so none of those may be overwritten.
   */
  private static final int CHECKPOINTS_KEPT = 24;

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
    FileHeader.keepCurrent(store);
    StoreFiles.setChannel(store, new SyncedChannel(StoreFiles.channel(store)));
    store.setAutoCommitDelay(0);
    StoreFiles.flush(store);
    store.setVersionsToKeep(CHECKPOINTS_KEPT);
    store.setRetentionTime(RETENTION_MILLIS);
    Thread tidier = new Thread(() -> tidy(store), "clappinq-tidy");
    tidier.setDaemon(true);
    tidier.start();
  }

  /** With no write delay H2 has no thread to gather the few live pages of many old commits. */
  private static void tidy(MVStore store) {
    while (!store.isClosed()) {
      try {
        if (store.compact(TIDY_BELOW_PERCENT_LIVE, TIDY_BYTES)) {
          store.commit();
        }
      } catch (MVStoreException closed) {
        return; // A store that fails closes itself, and its users hear why.
      }
      LockSupport.parkNanos(TIDY_EVERY_NANOS);
    }
  }
}
