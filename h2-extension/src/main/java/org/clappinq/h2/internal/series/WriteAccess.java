package org.clappinq.h2.internal.series;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.mvstore.RootReference;

/** The private parts of H2's store that it takes to write a tree page by page. */
public final class WriteAccess {
  private static final Member.Routine CREATE_LEAF =
      Member.method(
          Page.class, "createLeaf", MVMap.class, Object[].class, Object[].class, int.class);
  private static final Member.Routine LOCK_ROOT =
      Member.method(MVMap.class, "lockRoot", RootReference.class, int.class);
  private static final Member.Routine UNLOCK_ROOT =
      Member.method(MVMap.class, "unlockRoot", Page.class);
  private static final Member.Routine MAP_ID =
      Member.method(MVStore.class, "getMapId", String.class);
  private static final Member.Variable STORE_LOCK = Member.field(MVStore.class, "storeLock");
  private static final Member.Variable STORING =
      Member.field(MVStore.class, "storeOperationInProgress");

  private WriteAccess() {}

  /** Returns a new leaf, which keeps both arrays. */
  @SuppressWarnings("unchecked") // The page has its map's type arguments.
  public static <K, V> Page<K, V> leaf(MVMap<K, V> map, K[] keys, V[] values) {
    return (Page<K, V>) CREATE_LEAF.call(null, map, keys, values, 0);
  }

  /**
   * Gives a map the root that {@code change} makes of the present root and version. Meanwhile the
   * map's readers go on and its writers wait, as does a checkpoint, so {@code change} must not
   * start one.
   */
  @SuppressWarnings("unchecked") // The root has its map's type arguments.
  public static <K, V> void replaceRoot(
      MVMap<K, V> map, BiFunction<Page<K, V>, Long, Page<K, V>> change) {
    var locked = (RootReference<K, V>) LOCK_ROOT.call(map, map.getRoot(), 1);
    Page<K, V> root = locked.root;
    try {
      root = change.apply(root, locked.version);
    } finally {
      UNLOCK_ROOT.call(map, root);
    }
  }

  /** Tests whether anyone has opened a map since the database started. */
  public static boolean isOpen(MVStore store, String mapName) {
    return store.getMap((Integer) MAP_ID.call(store, mapName)) != null;
  }

  /** Makes changes with no checkpoint among them, of this thread or of any other. */
  public static void betweenCheckpoints(MVStore store, Runnable changes) {
    Lock lock = lockOf(store);
    AtomicBoolean storing = (AtomicBoolean) STORING.of(store);
    lock.lock();
    boolean wasStoring = storing.getAndSet(true);
    try {
      changes.run();
    } finally {
      storing.set(wasStoring);
      lock.unlock();
    }
  }

  static ReentrantLock lockOf(MVStore store) {
    return (ReentrantLock) STORE_LOCK.of(store);
  }
}
