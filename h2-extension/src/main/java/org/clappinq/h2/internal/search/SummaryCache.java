package org.clappinq.h2.internal.search;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.snapshot.TableVersion;
import org.h2.mvstore.MVMap;
import org.h2.security.SHA256;
import org.jspecify.annotations.Nullable;

/**
 * One table's summaries of committed rows, for the filters that were last asked for. It is
 * thread-safe, and of the calls that want the same summary only one counts the rows.
 */
final class SummaryCache {
  /** A megabyte for each table, at most. */
  private static final int MAX_FILTERS = 256;

  /** A summary is good enough until one row in so many has changed. */
  private static final int CHANGED_ONE_IN = 20;

  /** Fewer changes can still be most of the rows that match a filter. They show after this time. */
  private static final Duration LONGEST_STALE = Duration.ofMinutes(10);

  private static final Duration WAIT_BETWEEN_CANCEL_CHECKS = Duration.ofMillis(5);

  /** By the map that stores the rows, so a summary ends with the rows that it counted. */
  private static final Map<MVMap<?, ?>, SummaryCache> OF_TABLES =
      Collections.synchronizedMap(new WeakHashMap<>());

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Counted(byte[] summary, TableVersion version, long atNanos) {
    boolean serves(TableVersion wanted, boolean readsRepeat) {
      long changes = version.changesFrom(wanted);
      boolean recent = System.nanoTime() - atNanos < LONGEST_STALE.toNanos();
      return (version.isPastOf(wanted) || !readsRepeat)
          && changes <= (recent ? version.entries() / CHANGED_ONE_IN : 0);
    }
  }

  private static final class Slot {
    final ReentrantLock counting = new ReentrantLock();
    volatile @Nullable Counted latest;
  }

  private final Map<String, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

  private SummaryCache() {}

  static SummaryCache of(MVMap<?, ?> rows) {
    return OF_TABLES.computeIfAbsent(rows, unused -> new SummaryCache());
  }

  /**
   * Returns a summary that is good enough for a snapshot of committed rows.
   *
   * @param identity the same for calls that count the same rows alike
   * @param count makes the summary from that snapshot
   */
  byte[] get(SqlCall call, String identity, TableVersion version, Supplier<byte[]> count) {
    boolean readsRepeat = !call.session().getTransaction().allowNonRepeatableRead();
    Slot slot = slotFor(identity);
    while (true) {
      Counted latest = slot.latest;
      if (latest != null && latest.serves(version, readsRepeat)) {
        return latest.summary();
      }
      if (latest != null && version.updates() < latest.version().updates()) {
        return count.get(); // An old snapshot's summary is of use to nobody else.
      }
      if (slot.counting.tryLock()) {
        try {
          if (isStill(slot, latest)) {
            byte[] summary = count.get();
            slot.latest = new Counted(summary, version, System.nanoTime());
            return summary;
          }
        } finally {
          slot.counting.unlock();
        }
      } else {
        call.checkCancelled();
        LockSupport.parkNanos(WAIT_BETWEEN_CANCEL_CHECKS.toNanos());
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Asks whether another thread has replaced it.
  private static boolean isStill(Slot slot, @Nullable Counted seen) {
    return slot.latest == seen;
  }

  /** A filter's values can be of any length, so only their digest is kept. */
  private Slot slotFor(String identity) {
    byte[] digest = SHA256.getHash(identity.getBytes(StandardCharsets.UTF_8), false);
    synchronized (slots) {
      Slot slot = slots.computeIfAbsent(HexFormat.of().formatHex(digest), unused -> new Slot());
      if (slots.size() > MAX_FILTERS) {
        slots.remove(slots.keySet().iterator().next());
      }
      return slot;
    }
  }
}
