package org.clappinq.bench.history;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.clappinq.bench.history.Attempt.Fate;
import org.clappinq.bench.history.Score.Harm;

/** Holds a database that nobody is using against the log, and its indexes against its tables. */
final class Inspection {
  private static final String ROWS = "SELECT id, ST_X(the_geom), ST_Y(the_geom), stamp FROM poi ";
  private static final String INDEXES =
      "SELECT table_name, index_name, column_name FROM INFORMATION_SCHEMA.INDEX_COLUMNS"
          + " WHERE table_name IN ('POI', 'TALLY')";

  private final Score score;
  private long tally;

  Inspection(Score score) {
    this.score = score;
  }

  /** Scores all that is wrong, and returns the ledger to go on with. */
  Ledger check(Connection db, Ledger ledger) throws SQLException {
    List<String> inDoubt = texts(db, "SELECT transaction_name FROM INFORMATION_SCHEMA.IN_DOUBT");
    ledger.settleDoubts(Set.copyOf(inDoubt)).forEach(wrong -> score.fault(Harm.DOUBT, 1, wrong));
    Map<Integer, Spot> table = rows(db, ROWS + "USE INDEX ()");
    int wrong = ledger.rowsWrongIn(table);
    if (wrong > 0) {
      score.fault(Harm.ROW, wrong, wrong + " rows differ from the log");
    }
    if (number(db, "SELECT COUNT(*) FROM poi") != table.size()) {
      score.fault(Harm.ROW, 1, "COUNT(*) differs from the number of ids in a scan");
    }
    checkTally(db, ledger);
    checkIndexes(db);

    Ledger next = new Ledger(table, Fixture.OWNERS);
    for (int owner = 0; owner < Fixture.OWNERS; owner++) {
      ledger.logOf(owner).stream()
          .filter(attempt -> attempt.is(Fate.IN_DOUBT))
          .forEach(next.logOf(owner)::add);
    }
    score.count(Score.Deed.IN_DOUBT, next.attempts().count());
    return next;
  }

  private void checkTally(Connection db, Ledger ledger) throws SQLException {
    long least = tally + ledger.attempts().filter(a -> a.tallied && a.is(Fate.APPLIED)).count();
    long most = tally + ledger.attempts().filter(a -> a.tallied && a.canBe(Fate.APPLIED)).count();
    tally = number(db, "SELECT SUM(n) FROM tally");
    if (tally < least || tally > most) {
      score.fault(Harm.ROW, 1, "The tally is %d, not %d to %d".formatted(tally, least, most));
    }
  }

  private void checkIndexes(Connection db) throws SQLException {
    try (Statement statement = db.createStatement();
        ResultSet index = statement.executeQuery(INDEXES)) {
      while (index.next()) {
        String name = index.getString(2);
        try {
          if (!agrees(db, index.getString(1), name, index.getString(3))) {
            score.fault(Harm.INDEX, 1, "The index " + name + " differs from a scan");
          }
        } catch (SQLException e) {
          score.fault(Harm.INDEX, 1, "The index " + name + " gave " + e);
        }
      }
    }
  }

  /** It must list as many rows as a scan does, and each of those under the value that it has. */
  private static boolean agrees(Connection db, String table, String index, String column)
      throws SQLException {
    boolean spatial = column.equals("THE_GEOM");
    String all = spatial ? "&& ST_MakeEnvelope(-1e9, -1e9, 1e9, 1e9)" : "> -1e9";
    String lookUp =
        "SELECT %%s FROM %s b USE INDEX (%s) WHERE b.%s ".formatted(table, index, column);
    String same = spatial ? "&& a.the_geom" : "= a." + column;
    String scan = "SELECT COUNT(*) FROM " + table + " a USE INDEX ()";
    long rows = number(db, scan + " WHERE id + 0 >= 0");
    if (number(db, lookUp.formatted("COUNT(b.the_geom)") + all) != rows) {
      return false;
    }
    if (column.equals("STAMP")) {
      // Thousands of rows share a stamp, so to look each one up would take their square.
      String sum = "SUM(CAST(b.stamp AS NUMERIC(30)) * b._ROWID_)";
      return texts(db, lookUp.formatted(sum) + all)
          .equals(texts(db, "SELECT " + sum + " FROM poi b USE INDEX ()"));
    }
    String found = lookUp.formatted("1") + same + " AND b._ROWID_ + 0 = a._ROWID_";
    return number(db, scan + " WHERE EXISTS (" + found + ")") == rows;
  }

  static Map<Integer, Spot> rowsOf(Connection db, int owner) throws SQLException {
    int first = owner * Ledger.IDS_PER_OWNER;
    return rows(db, ROWS + "WHERE id BETWEEN %d AND %d".formatted(first, first + RowWriter.IDS));
  }

  private static Map<Integer, Spot> rows(Connection db, String sql) throws SQLException {
    Map<Integer, Spot> rows = new HashMap<>();
    try (Statement statement = db.createStatement()) {
      statement.setFetchSize(10_000);
      try (ResultSet row = statement.executeQuery(sql)) {
        while (row.next()) {
          rows.put(row.getInt(1), new Spot(row.getInt(2), row.getInt(3), row.getInt(4)));
        }
      }
    }
    return rows;
  }

  static long number(Connection db, String sql) throws SQLException {
    List<String> answer = texts(db, sql);
    if (answer.size() != 1) {
      throw new SQLException(sql + " gave " + answer);
    }
    return Long.parseLong(answer.get(0));
  }

  private static List<String> texts(Connection db, String sql) throws SQLException {
    List<String> texts = new ArrayList<>();
    try (Statement statement = db.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      while (row.next()) {
        texts.add(row.getString(1));
      }
    }
    return texts;
  }
}
