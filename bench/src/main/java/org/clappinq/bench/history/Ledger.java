package org.clappinq.bench.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.bench.history.Attempt.Fate;
import org.jspecify.annotations.Nullable;

/**
 * The log of one life of the server, kept outside of it, and the test of a table against that log.
 *
 * <p>Each range of ids has one owner, who does one thing at a time. So two things are open to
 * doubt: whether an owner's last transaction took effect, and where among its transactions a
 * replace fell. The table is right if some choice of these, within the order in time, gives it.
 */
final class Ledger {
  static final int IDS_PER_OWNER = 10_000_000;

  private record Replacement(Attempt load, Map<Integer, Spot> rows) {}

  private final Map<Integer, Spot> before;
  private final List<List<Attempt>> logs = new ArrayList<>();
  private @Nullable Replacement replacement;

  Ledger(Map<Integer, Spot> before, int owners) {
    this.before = before;
    IntStream.range(0, owners).forEach(owner -> logs.add(new ArrayList<>()));
  }

  /** Returns a copy of an owner's rows as they were at the start. */
  Map<Integer, Spot> rowsOf(int owner) {
    return part(before, owner);
  }

  /** Only the owner's own thread may add to its log. */
  List<Attempt> logOf(int owner) {
    return logs.get(owner);
  }

  /** Notes a replace. Any earlier one must have been refused. */
  void replacing(Attempt load, Map<Integer, Spot> rows) {
    replacement = new Replacement(load, rows);
  }

  Stream<Attempt> attempts() {
    return logs.stream().flatMap(List::stream);
  }

  /** Takes the names that the database has in doubt, and returns those that the log belies. */
  List<String> settleDoubts(Set<String> inDoubt) {
    Set<String> unclaimed = new HashSet<>(inDoubt);
    List<String> wrong = new ArrayList<>();
    for (Attempt attempt : attempts().filter(each -> each.canBe(Fate.IN_DOUBT)).toList()) {
      if (unclaimed.remove(attempt.name())) {
        attempt.mayBe(Fate.IN_DOUBT);
      } else if (!attempt.ruleOut(Fate.IN_DOUBT)) {
        wrong.add(attempt.name() + " was prepared, and is gone");
      }
    }
    unclaimed.forEach(name -> wrong.add(name + " is in doubt, and should not be"));
    return wrong;
  }

  /** Returns how many rows, and answers of statements, the best choice leaves unexplained. */
  int rowsWrongIn(Map<Integer, Spot> table) {
    int fewest = Integer.MAX_VALUE;
    if (replacement == null || replacement.load().canBe(Fate.UNDONE)) {
      fewest = wrongAfter(null, table);
    }
    if (replacement != null && replacement.load().canBe(Fate.APPLIED)) {
      fewest = Math.min(fewest, wrongAfter(replacement, table));
    }
    return fewest;
  }

  private int wrongAfter(@Nullable Replacement replace, Map<Integer, Spot> table) {
    int wrong = 0;
    for (int owner = 0; owner < logs.size(); owner++) {
      List<Attempt> log = logs.get(owner);
      List<Attempt> surely = log.stream().filter(each -> each.is(Fate.APPLIED)).toList();
      List<Attempt> perhaps = log.stream().filter(each -> each.canBe(Fate.APPLIED)).toList();
      Map<Integer, Spot> found = part(table, owner);
      wrong +=
          Math.min(
              wrongAtBestCut(owner, surely, replace, found),
              wrongAtBestCut(owner, perhaps, replace, found));
    }
    return wrong;
  }

  private int wrongAtBestCut(
      int owner, List<Attempt> log, @Nullable Replacement replace, Map<Integer, Spot> found) {
    Map<Integer, Spot> old = rowsOf(owner);
    if (replace == null) {
      return replay(log, old) + differences(old, found);
    }
    int fewest = Integer.MAX_VALUE;
    int wrongBefore = 0;
    for (int cut = 0; ; cut++) {
      if (cut == log.size() || !log.get(cut).endedBefore(replace.load())) {
        Map<Integer, Spot> fresh = part(replace.rows(), owner);
        int wrongAfter = replay(log.subList(cut, log.size()), fresh) + differences(fresh, found);
        fewest = Math.min(fewest, wrongBefore + wrongAfter);
      }
      if (cut == log.size() || replace.load().endedBefore(log.get(cut))) {
        return fewest;
      }
      wrongBefore += replay(log.subList(cut, cut + 1), old);
    }
  }

  private static int replay(List<Attempt> log, Map<Integer, Spot> rows) {
    int wrong = 0;
    for (Attempt attempt : log) {
      for (Attempt.Step step : attempt.steps) {
        wrong += step.replay(rows) ? 0 : 1;
      }
    }
    return wrong;
  }

  private static int differences(Map<Integer, Spot> one, Map<Integer, Spot> other) {
    Set<Integer> ids = new HashSet<>(one.keySet());
    ids.addAll(other.keySet());
    ids.removeIf(id -> Objects.equals(one.get(id), other.get(id)));
    return ids.size();
  }

  private static Map<Integer, Spot> part(Map<Integer, Spot> rows, int owner) {
    Map<Integer, Spot> own = new HashMap<>(rows);
    own.keySet().removeIf(id -> id / IDS_PER_OWNER != owner);
    return own;
  }
}
