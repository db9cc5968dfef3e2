package org.clappinq.bench.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.loader.LoadListener;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;

/**
 * One load into a new H2 database, in a new JVM with a 512 MB heap. As for a user, the code starts
 * cold. The clock runs from the first byte read until the table is indexed and on disk.
 */
final class TimedLoad {
  /** Who loads. */
  enum Way {
    LOADER,
    /** The loader with nothing said of the file, and its progress shown. */
    WATCHED_LOADER,
    CSVREAD
  }

  private TimedLoad() {}

  static Outcome run(Way way, Path file, int rows) throws IOException {
    return Outcome.ofNewJvm(TimedLoad.class, List.of(way, file, rows));
  }

  /** Takes the way, the file and its number of rows; prints nanoseconds and bytes on disk. */
  public static void main(String[] arguments) throws IOException, SQLException {
    try (BenchDatabase database = new BenchDatabase()) {
      long start = System.nanoTime();
      if (Way.valueOf(arguments[0]) == Way.LOADER) {
        Loader.of(Source.of(Path.of(arguments[1])).srid(0)).into(database.connection(), "poi");
      } else if (Way.valueOf(arguments[0]) == Way.WATCHED_LOADER) {
        Loader.of(Source.of(Path.of(arguments[1])))
            .listener(new ProgressLine())
            .into(database.connection(), "poi");
      } else {
        database.execute(
            """
            CREATE TABLE poi(pk BIGINT PRIMARY KEY, the_geom GEOMETRY(POINT), name VARCHAR)
              AS SELECT ROWNUM(), ST_MakePoint(x, y), name FROM CSVREAD('%s');
            CREATE SPATIAL INDEX ON poi(the_geom);
            CHECKPOINT SYNC
            """
                .formatted(arguments[1].replace("'", "''")));
      }
      long nanos = System.nanoTime() - start;
      database.reopen();
      Outcome.checkRows(database.connection(), Integer.parseInt(arguments[2]));
      new Outcome(nanos, Files.size(Path.of(database.path() + ".mv.db"))).print();
    }
  }

  /** Shows the stage and its percentage on one line of standard error. */
  private static final class ProgressLine implements LoadListener {
    private long shown = -1;

    @Override
    public void progress(Stage stage, double fraction) {
      long percent = Math.round(100 * fraction);
      if (percent != shown) {
        shown = percent;
        System.err.print(stage + " " + percent + "%  \r");
      }
    }
  }
}
