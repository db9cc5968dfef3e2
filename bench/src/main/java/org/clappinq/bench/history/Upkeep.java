package org.clappinq.bench.history;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.clappinq.bench.history.Attempt.Fate;
import org.clappinq.bench.history.Score.Deed;
import org.clappinq.loader.Loader;

/** What an operator does to the tables meanwhile: loads, and index builds. */
final class Upkeep {
  /** Enough for the loader to write the table's trees anew, instead of inserting row by row. */
  private static final int MANY_ROWS = 5000;

  /** Past this many appended rows the next load is a replace, which keeps the table small. */
  private static final int CROWDED = 2 * MANY_ROWS;

  private final Shift shift;
  private int nextId;
  private volatile int replacedAt;

  Upkeep(Shift shift) {
    this.shift = shift;
    nextId = firstAppendedId() + shift.ledger.rowsOf(Fixture.APPENDER).size();
  }

  private static int firstAppendedId() {
    return Fixture.APPENDER * Ledger.IDS_PER_OWNER;
  }

  /** Returns the stamp of the replace that has been acknowledged, or 0. */
  int replacedAt() {
    return replacedAt;
  }

  /** Appends again and again. A replace hides all before it, so a life has one at most. */
  void load(Random random) throws SQLException, IOException, InterruptedException {
    boolean mayReplace = random.nextInt(3) == 0 || nextId - firstAppendedId() > CROWDED;
    try (Connection db = shift.connect()) {
      while (shift.goesOn()) {
        if (mayReplace && replacedAt == 0 && random.nextBoolean()) {
          replace(db, random);
        } else {
          append(db, random, random.nextInt(8) == 0 ? MANY_ROWS : 1 + random.nextInt(50));
        }
        Thread.sleep(random.nextInt(100));
      }
    }
  }

  private void append(Connection db, Random random, int count) throws SQLException, IOException {
    Attempt load = new Attempt(shift.nextStamp());
    Map<Integer, Spot> rows = new HashMap<>();
    for (int id = nextId; id < nextId + count; id++) {
      rows.put(id, Spot.random(random, load.stamp));
      load.steps.add(new Attempt.Wrote(id, false, rows.get(id)));
    }
    shift.ledger.logOf(Fixture.APPENDER).add(load);
    if (run(db, load, Fixture.loaderOf(rows).append())) {
      nextId += count;
      shift.score.count(Deed.APPEND);
    }
  }

  private void replace(Connection db, Random random) throws SQLException, IOException {
    Attempt load = new Attempt(shift.nextStamp());
    Map<Integer, Spot> rows = Fixture.wholeFile(random, load.stamp);
    shift.ledger.replacing(load, rows);
    if (run(db, load, Fixture.loaderOf(rows).replace())) {
      nextId = firstAppendedId();
      replacedAt = load.stamp;
      shift.score.count(Deed.REPLACE);
    }
  }

  private boolean run(Connection db, Attempt load, Loader loader) throws SQLException, IOException {
    load.mayBe(Fate.APPLIED, Fate.UNDONE);
    try {
      loader.into(db, "poi");
      load.end(Fate.APPLIED);
    } catch (SQLException failure) {
      shift.allowRefusal(failure);
      load.end(Fate.UNDONE);
    }
    return load.is(Fate.APPLIED);
  }

  /** Builds indexes in Clappinq's ways and in H2's own. */
  void index(Random random) throws SQLException, InterruptedException {
    try (Connection db = shift.connect()) {
      List<String> builds = new ArrayList<>();
      builds.add("CALL CLAPPINQ_INDEX('poi')");
      builds.add("CALL CLAPPINQ_INDEX('tally')");
      builds.add("DROP INDEX IF EXISTS spare; CREATE SPATIAL INDEX spare ON tally (the_geom)");
      String routines = "SELECT COUNT(*) FROM INFORMATION_SCHEMA.ROUTINES WHERE ROUTINE_NAME = ";
      if (Inspection.number(db, routines + "'CLAPPINQ_REORDER'") > 0) {
        builds.add("CALL CLAPPINQ_REORDER('poi')");
      }
      while (shift.goesOn()) {
        Thread.sleep(random.nextInt(1000));
        try {
          Shift.execute(db, builds.get(random.nextInt(builds.size())));
          shift.score.count(Deed.INDEX_BUILD);
        } catch (SQLException failure) {
          shift.allowRefusal(failure);
        }
      }
    }
  }
}
