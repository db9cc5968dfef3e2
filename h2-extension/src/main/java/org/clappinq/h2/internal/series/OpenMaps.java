package org.clappinq.h2.internal.series;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a store's list of its open maps. H2 has no hook for a new map or for a checkpoint,
 * but both go through this list, and by no other methods than those below.
 */
@SuppressWarnings("serial") // A store is never serialised.
public final class OpenMaps extends ConcurrentHashMap<Integer, MVMap<?, ?>> {
  private static final Member.Variable MAPS = Member.field(MVStore.class, "maps");

  /** Is called under the store's lock, so never during another thread's checkpoint. */
  public interface Watcher {
    /** Sees a map before anything can read or write it. */
    void opening(MVMap<?, ?> map);

    /** Is told of a checkpoint of a store in memory, which has nothing to write. */
    void checkpointInMemory();

    /** Starts a file's checkpoint, which takes each map's root when the walk hands that map out. */
    Walk checkpoint(Collection<MVMap<?, ?>> maps, long version);
  }

  /** A checkpoint's way through the maps. */
  public interface Walk extends Iterator<MVMap<?, ?>> {
    /** Lets go of all that it holds, if it has not yet: the checkpoint has ended or failed. */
    void end();
  }

  private final MVStore store;
  private final ReentrantLock storeLock;
  private final ConcurrentHashMap<Integer, MVMap<?, ?>> maps;
  private final Watcher watcher;
  private long checkpointed;
  private @Nullable Walk walk;

  private OpenMaps(MVStore store, Watcher watcher) {
    this.store = store;
    this.watcher = watcher;
    storeLock = WriteAccess.lockOf(store);
    maps = of(store);
    checkpointed = store.getCurrentVersion();
  }

  /** Gives a store a watcher for as long as it is open, unless it has one. */
  public static void watch(MVStore store, Watcher watcher) {
    WriteAccess.betweenCheckpoints(
        store,
        () -> {
          if (!(MAPS.of(store) instanceof OpenMaps)) {
            MAPS.set(store, new OpenMaps(store, watcher));
          }
        });
  }

  /** Returns a store's open maps by id. */
  @SuppressWarnings("unchecked") // The field's declared type.
  public static ConcurrentHashMap<Integer, MVMap<?, ?>> of(MVStore store) {
    Object maps = MAPS.of(store);
    return maps instanceof OpenMaps watched
        ? watched.maps
        : (ConcurrentHashMap<Integer, MVMap<?, ?>>) maps;
  }

  /** A checkpoint leaves out a map that is made after it began, so such a map waits for its end. */
  @Override
  public @Nullable MVMap<?, ?> putIfAbsent(Integer id, MVMap<?, ?> map) {
    storeLock.lock();
    try {
      watcher.opening(map);
      return maps.putIfAbsent(id, map);
    } finally {
      storeLock.unlock();
    }
  }

  /** A checkpoint counts the version up, and the next thing it asks of this list is its values. */
  @Override
  public Collection<MVMap<?, ?>> values() {
    if (!storeLock.isHeldByCurrentThread()) {
      return maps.values();
    }
    if (walk != null) {
      walk.end();
      walk = null;
    }
    if (store.getCurrentVersion() == checkpointed) {
      return maps.values();
    }
    checkpointed = store.getCurrentVersion();
    if (!store.isPersistent()) {
      watcher.checkpointInMemory();
      return maps.values();
    }
    Walk started = watcher.checkpoint(maps.values(), checkpointed);
    walk = started;
    return new AbstractCollection<>() {
      @Override
      public Iterator<MVMap<?, ?>> iterator() {
        return started;
      }

      @Override
      public int size() {
        return maps.size();
      }
    };
  }

  @Override
  public @Nullable MVMap<?, ?> get(Object id) {
    return maps.get(id);
  }

  @Override
  public @Nullable MVMap<?, ?> remove(Object id) {
    return maps.remove(id);
  }

  @Override
  public void clear() {
    maps.clear();
  }
}
