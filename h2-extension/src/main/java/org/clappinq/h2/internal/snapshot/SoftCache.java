package org.clappinq.h2.internal.snapshot;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Large values that are dear to make, the least recently used dropped first. It holds an eighth of
 * the heap at most, and gives even that up before the heap runs out. Thread-safe.
 *
 * @param <V> the values
 */
public final class SoftCache<V> {
  private record Entry<V>(SoftReference<V> value, long bytes) {}

  private final long budget;
  private final ToLongFunction<V> bytesOf;
  private final Map<Long, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Object making = new Object();
  private long held;

  /** Starts empty, given how to estimate a value's bytes. */
  public SoftCache(ToLongFunction<V> bytesOf) {
    this(Runtime.getRuntime().maxMemory() / 8, bytesOf);
  }

  SoftCache(long budget, ToLongFunction<V> bytesOf) {
    this.budget = budget;
    this.bytesOf = bytesOf;
  }

  /**
   * Returns a value that was kept, or else a new one. One is made at a time, so that many callers
   * who miss the same value do not each hold a copy.
   *
   * @param key need not be unique
   * @param isWanted tells the right value from another with the same key
   */
  public V get(long key, Predicate<V> isWanted, Supplier<V> maker) {
    V value = kept(key);
    if (value != null && isWanted.test(value)) {
      return value;
    }
    synchronized (making) {
      value = kept(key);
      if (value == null || !isWanted.test(value)) {
        value = maker.get();
        keep(key, value);
      }
      return value;
    }
  }

  private synchronized @Nullable V kept(long key) {
    Entry<V> entry = entries.get(key);
    return entry == null ? null : entry.value().get();
  }

  private synchronized void keep(long key, V value) {
    long bytes = bytesOf.applyAsLong(value);
    if (bytes > budget) {
      return;
    }
    Entry<V> replaced = entries.put(key, new Entry<>(new SoftReference<>(value), bytes));
    held += bytes - (replaced == null ? 0 : replaced.bytes());
    for (Iterator<Entry<V>> oldest = entries.values().iterator(); held > budget; oldest.remove()) {
      held -= oldest.next().bytes();
    }
  }
}
