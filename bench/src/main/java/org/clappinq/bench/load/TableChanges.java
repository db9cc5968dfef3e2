package org.clappinq.bench.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Scratch;
import org.clappinq.bench.support.Timing;
import org.clappinq.h2.shared.PageCache;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;
import org.clappinq.migrations.Migrations;

/**
 * Appending to, replacing and reordering a loaded table, against its first load. Each step gets a
 * copy of that table's file and a new JVM. The file's growth is read before H2 closes and compacts
 * it.
 */
final class TableChanges {
  private static final int ROUNDS = 3;
  private static final int FEW_ROWS = 10;

  private enum Step {
    FIRST_LOAD("The first load"),
    APPEND_FEW("`--append` of " + FEW_ROWS + " rows"),
    APPEND_AS_MANY("`--append` of as many again"),
    REPLACE("`--replace` with as many"),
    REORDER("`CLAPPINQ_REORDER`");

    private final String label;

    Step(String label) {
      this.label = label;
    }
  }

  private TableChanges() {}

  static void run(Scratch scratch, Path csv, int rows) throws IOException {
    Path few = DataSet.uniform(FEW_ROWS).writeCsv(scratch.resolve("few.csv"));
    Path loaded = scratch.resolve("loaded");
    Path changed = scratch.resolve("changed");
    Map<Step, double[]> microseconds = new EnumMap<>(Step.class);
    Map<Step, Long> growth = new EnumMap<>(Step.class);
    for (int round = 0; round < ROUNDS; round++) {
      Files.deleteIfExists(fileOf(loaded));
      for (Step step : Step.values()) {
        if (step != Step.FIRST_LOAD) {
          Files.copy(fileOf(loaded), fileOf(changed), StandardCopyOption.REPLACE_EXISTING);
        }
        int added = step == Step.APPEND_FEW ? FEW_ROWS : step == Step.APPEND_AS_MANY ? rows : 0;
        Outcome outcome =
            Outcome.ofNewJvm(
                TableChanges.class,
                List.of(
                    step,
                    step == Step.FIRST_LOAD ? loaded : changed,
                    step == Step.APPEND_FEW ? few : csv,
                    rows + added));
        microseconds.computeIfAbsent(step, s -> new double[ROUNDS])[round] = outcome.nanos() / 1e3;
        growth.merge(step, outcome.bytes(), Math::max);
      }
    }
    Timing first = Timing.of(microseconds.getOrDefault(Step.FIRST_LOAD, new double[1]));
    Markdown.table("Changing a loaded table", "Step", "Time", "First loads", "The file grows by");
    microseconds.forEach(
        (step, rounds) -> {
          Timing timing = Timing.of(rounds);
          String megabytes = Markdown.number(growth.getOrDefault(step, 0L) / 1e6) + " MB";
          Markdown.row(step.label, timing, timing.over(first), megabytes);
        });
  }

  private static Path fileOf(Path database) {
    return Path.of(database + ".mv.db");
  }

  /** Takes the step, the database, the file and the number of rows that are to be there after. */
  public static void main(String[] arguments) throws IOException, SQLException {
    Path database = Path.of(arguments[1]);
    Loader loader = Loader.of(Source.of(Path.of(arguments[2])).srid(0));
    try (Connection connection = DriverManager.getConnection("jdbc:h2:" + database, "sa", "")) {
      PageCache.fitToHeap(connection);
      Migrations.install(connection);
      long bytes = Files.size(fileOf(database));
      long start = System.nanoTime();
      switch (Step.valueOf(arguments[0])) {
        case FIRST_LOAD -> loader.into(connection, "poi");
        case APPEND_FEW, APPEND_AS_MANY -> loader.append().into(connection, "poi");
        case REPLACE -> loader.replace().into(connection, "poi");
        case REORDER -> Outcome.number(connection, "CALL CLAPPINQ_REORDER('poi')");
      }
      long nanos = System.nanoTime() - start;
      new Outcome(nanos, Files.size(fileOf(database)) - bytes).print();
      Outcome.checkRows(connection, Integer.parseInt(arguments[3]));
    }
  }
}
