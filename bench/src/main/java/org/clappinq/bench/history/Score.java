package org.clappinq.bench.history;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a history has done, and what went wrong. Thread-safe. */
final class Score {
  enum Deed {
    KILL("Kills amid work"),
    KILL_WHILE_OPENING("Kills while reopening"),
    PLAIN_OPENING("Recoveries by a plain JDBC connection"),
    CROSSING("Changes of series, after a clean stop"),
    WRITE("Acknowledged inserts, moves and deletes"),
    COMMIT("Commits"),
    ROLLBACK("Rollbacks"),
    PREPARE("Prepared transactions"),
    IN_DOUBT("Of those, in doubt after reopening"),
    APPEND("Appends"),
    REPLACE("Replaces"),
    INDEX_BUILD("Index builds and reorderings"),
    REFUSAL("Refused for a lock or a prepared transaction"),
    READ("Rounds of reading");

    final String label;

    Deed(String label) {
      this.label = label;
    }
  }

  enum Harm {
    ROW("Rows lost, kept or wrong"),
    INDEX("Indexes that differ from a scan"),
    DOUBT("Transactions wrongly in or out of doubt"),
    ANSWER("Wrong answers to readers"),
    ERROR("Unexpected errors");

    final String label;

    Harm(String label) {
      this.label = label;
    }
  }

  private final Map<Deed, Long> deeds = new EnumMap<>(Deed.class);
  private final Map<Harm, Long> harms = new EnumMap<>(Harm.class);
  private final List<String> faults = new ArrayList<>();

  void count(Deed deed) {
    count(deed, 1);
  }

  synchronized void count(Deed deed, long times) {
    deeds.merge(deed, times, Long::sum);
  }

  synchronized void fault(Harm harm, long times, String detail) {
    harms.merge(harm, times, Long::sum);
    faults.add("After kill " + of(Deed.KILL) + ": " + detail);
  }

  synchronized long of(Deed deed) {
    return deeds.getOrDefault(deed, 0L);
  }

  synchronized long of(Harm harm) {
    return harms.getOrDefault(harm, 0L);
  }

  synchronized List<String> faults() {
    return List.copyOf(faults);
  }
}
