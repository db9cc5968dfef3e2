package org.clappinq.loader.internal.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;

/** The columns in which a receiver says that it had no lock: a fix of "none", or V for void. */
final class LockColumns {
  /** A way to say it, under the names that it has. */
  private enum Wording {
    IN_WORDS(
        "(gps|gnss)?(fix|valid|status)(type|mode|status|quality)?", "no[ _]?(fix|lock)|void", ".*"),
    BY_LETTER("(gps|gnss)?(fix|valid|status)(status)?", "v", "[av]"),
    BY_DENIAL("(gps|gnss)?(fix|valid)(type|mode|status|quality)?", "none|no|false|invalid", ".*"),
    BY_ZERO("(gps|gnss)?(valid|fix(type|mode|status|quality))", "0", "\\d");

    final Pattern names;
    final Pattern noLock;

    /** With any other value in it, the column is about something else. */
    final Pattern values;

    Wording(String names, String noLock, String values) {
      this.names = Pattern.compile(names);
      this.noLock = Pattern.compile("(?i)" + noLock);
      this.values = Pattern.compile("(?i)" + values);
    }
  }

  private record LockColumn(int index, Wording wording) {
    boolean saysNoLock(Feature row) {
      return wording.noLock.matcher(Objects.toString(row.cell(index), "")).matches();
    }
  }

  private final Features features;
  private final List<Feature> sample;
  private final List<LockColumn> columns = new ArrayList<>();
  private int lookedAt;

  LockColumns(Features features, List<Feature> sample) {
    this.features = features;
    this.sample = sample;
  }

  boolean sayNoLock(Feature row) {
    if (row.cells().size() > lookedAt) {
      for (List<String> names = features.columns(); lookedAt < names.size(); lookedAt++) {
        String name = String.join("", TimeName.words(names.get(lookedAt)));
        for (Wording wording : Wording.values()) {
          LockColumn column = new LockColumn(lookedAt, wording);
          if (wording.names.matcher(name).matches() && isCredible(column)) {
            columns.add(column);
          }
        }
      }
    }
    return columns.stream().anyMatch(column -> column.saysNoLock(row));
  }

  /** A receiver without a lock stands still, so one that moves has merely never set the column. */
  private boolean isCredible(LockColumn column) {
    boolean moves = sample.stream().map(Feature::site).distinct().count() > 1;
    return !(moves && sample.stream().allMatch(column::saysNoLock))
        && TimeCells.of(column.index, "").values(sample).stream()
            .allMatch(column.wording.values.asMatchPredicate());
  }
}
