package org.clappinq.bench.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One transaction in the log: what it did, when, and what its sender can tell of its end. */
final class Attempt {
  enum Fate {
    APPLIED,
    UNDONE,
    IN_DOUBT
  }

  /** What one statement found and did. */
  sealed interface Step {
    /** Does the same to some rows, and tests whether they were as the statement found them. */
    boolean replay(Map<Integer, Spot> rows);
  }

  /** Gives a row a value, or deletes it. */
  record Wrote(int id, boolean wasThere, @Nullable Spot spot) implements Step {
    @Override
    public boolean replay(Map<Integer, Spot> rows) {
      return wasThere == ((spot == null ? rows.remove(id) : rows.put(id, spot)) != null);
    }
  }

  /** Changes nothing, because the row was or was not there. */
  record Missed(int id, boolean wasThere) implements Step {
    @Override
    public boolean replay(Map<Integer, Spot> rows) {
      return wasThere == rows.containsKey(id);
    }
  }

  final int stamp;
  final List<Step> steps = new ArrayList<>();

  /** Whether it added one to the tally that all writers share. */
  boolean tallied;

  private final long began = System.nanoTime();
  private long ended = Long.MAX_VALUE;
  private Set<Fate> fates = Set.of(Fate.UNDONE);

  Attempt(int stamp) {
    this.stamp = stamp;
  }

  /** Its name, once it is prepared. */
  String name() {
    return "T" + Math.abs(stamp);
  }

  /** Notes what a kill would leave of it from now on. */
  void mayBe(Fate... possible) {
    fates = Set.of(possible);
  }

  /** Notes the server's last word on it. */
  void end(Fate fate) {
    mayBe(fate);
    ended = System.nanoTime();
  }

  boolean canBe(Fate fate) {
    return fates.contains(fate);
  }

  boolean is(Fate fate) {
    return fates.equals(Set.of(fate));
  }

  /** Drops a fate that the database rules out, and tests whether any is left. */
  boolean ruleOut(Fate fate) {
    mayBe(fates.stream().filter(other -> other != fate).toArray(Fate[]::new));
    return !fates.isEmpty();
  }

  boolean endedBefore(Attempt other) {
    return ended < other.began;
  }
}
