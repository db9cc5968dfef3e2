package org.clappinq.bench.query;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.core.shared.math.Limits;

/** {@code bench/run limits}: answers at and past the limits, on 1,000,000 rows in a small heap. */
public final class LimitsBenchmark {
  private static final String WORLD = "CLAPPINQ('poi', ST_MakeEnvelope(-1e6, -1e6, 1e6, 1e6), 1)";
  private static final String ALL_AROUND = "CLAPPINQ('poi', 'POINT (0 0)', 1, 1, 1e9)";

  private LimitsBenchmark() {}

  /** Prints the table. */
  public static void main(String[] arguments) throws IOException, SQLException {
    try (BenchDatabase database = BenchDatabase.of(DataSet.uniform(Limits.MAX_ROWS))) {
      Markdown.table("At the limits, in a 256 MB heap", "Call", "Outcome", "Seconds");
      attempt(database, "k=10,001", "CLAPPINQ('poi', 'POINT (0 0)', 10001)");
      attempt(database, "A world-sized cloak on 1,000,000 rows", WORLD);
      database.execute("INSERT INTO poi(pk, the_geom) VALUES (0, 'POINT (1 1)')");
      attempt(database, "A world-sized cloak on 1,000,001 rows", WORLD);
      attempt(database, "A world-sized `min_radius` on 1,000,001 rows", ALL_AROUND);
    }
  }

  private static void attempt(BenchDatabase database, String name, String call) {
    long start = System.nanoTime();
    String outcome;
    try (Statement statement = database.connection().createStatement();
        ResultSet rows = statement.executeQuery("SELECT * FROM " + call)) {
      int count = 0;
      while (rows.next()) {
        count++;
      }
      outcome = count + " rows";
    } catch (SQLException e) {
      outcome = "Error: " + String.valueOf(e.getMessage()).split(";", 2)[0];
    }
    Markdown.row(name, outcome, (System.nanoTime() - start) / 1e9);
  }
}
