package org.clappinq.h2.internal.series;

import java.nio.channels.FileChannel;
import java.util.concurrent.locks.Lock;
import org.h2.engine.ConnectionInfo;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.SingleFileStore;
import org.h2.mvstore.db.Store;
import org.jspecify.annotations.Nullable;

/** How H2 gets at a database's file. */
public final class StoreFiles {
  private static final Member.Variable CHANNEL = Member.field(SingleFileStore.class, "fileChannel");
  private static final Member.Routine SETTING =
      Member.method(ConnectionInfo.class, "getProperty", String.class);
  private static final Member.Routine KEY =
      Member.method(ConnectionInfo.class, "getFileEncryptionKey");
  private static final Member.Routine KEY_AS_TEXT =
      Member.method(Store.class, "decodePassword", byte[].class);

  private StoreFiles() {}

  /** Returns a setting of a connection, from its URL or its properties. */
  public static @Nullable String setting(ConnectionInfo connection, String name) {
    return (String) SETTING.call(connection, name);
  }

  /** Returns a builder for the store that a connection names, with its key if it is encrypted. */
  public static MVStore.Builder builder(ConnectionInfo connection, String fileName) {
    MVStore.Builder builder = new MVStore.Builder().fileName(fileName).autoCommitDisabled();
    return KEY.call(connection) instanceof byte[] key
        ? builder.encryptionKey((char[]) KEY_AS_TEXT.call(null, (Object) key))
        : builder;
  }

  /** Returns when all changes are on the disk, also those that H2's own threads are writing. */
  public static void flush(MVStore store) {
    store.commit();
    if (store.isPersistent()) {
      store.executeFilestoreOperation(store::sync);
    }
  }

  /** Rewrites the live pages of the emptiest checkpoints, unless H2's own thread is there to. */
  public static void gatherLivePages(MVStore store, int belowPercentLive, int mostBytes) {
    Lock lock = WriteAccess.lockOf(store);
    lock.lock();
    try {
      if (!store.isClosed() && store.getAutoCommitDelay() == 0) {
        if (store.compact(belowPercentLive, mostBytes)) {
          store.commit();
        }
        // A reader that ended while the lock was ours has left its version for us to let go of.
        store.deregisterVersionUsage(store.registerVersionUsage());
      }
    } finally {
      lock.unlock();
    }
  }

  public static FileChannel channel(MVStore store) {
    return (FileChannel) CHANNEL.of(store.getFileStore());
  }

  /** Puts another channel between a store and its file. */
  public static void setChannel(MVStore store, FileChannel channel) {
    store.executeFilestoreOperation(() -> CHANNEL.set(store.getFileStore(), channel));
  }
}
