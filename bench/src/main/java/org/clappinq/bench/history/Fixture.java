package org.clappinq.bench.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;

/**
 * The database under test. {@code POI} is a loaded table whose ids belong to the writers, then to
 * the appends, then to one landmark that tells which file was loaded last. {@code TALLY} has the
 * rows that the writers contend for.
 */
final class Fixture {
  static final int WRITERS = 4;
  static final int APPENDER = WRITERS;
  static final int OWNERS = WRITERS + 2;
  static final int LANDMARK = (OWNERS - 1) * Ledger.IDS_PER_OWNER;
  static final int LANDMARK_AT = -Spot.SIDE;

  static final String ADD_TO_TALLY =
      "UPDATE tally SET n = n + 1, the_geom = 'POINT (' || (n + 1) || ' ' || id || ')' WHERE id = ";

  private static final String DEFINITIONS =
      """
      CREATE UNIQUE INDEX by_id ON poi (id);
      CREATE INDEX by_stamp ON poi (stamp);
      CREATE VIEW near AS SELECT id, stamp FROM KNN('poi', 'POINT (%1$d %1$d)', 1);
      CREATE VIEW landmark AS SELECT * FROM (SELECT id, stamp FROM poi WHERE id = %2$d);
      CREATE TABLE tally (id INT PRIMARY KEY, n INT, the_geom GEOMETRY)
        AS SELECT x, 0, 'POINT (0 ' || x || ')' FROM SYSTEM_RANGE(0, 999);
      CREATE SPATIAL INDEX ON tally (the_geom)
      """
          .formatted(LANDMARK_AT, LANDMARK);

  private Fixture() {}

  /** Creates the database, and returns the rows of {@code POI}. */
  static Map<Integer, Spot> create(Path file, Random random) throws SQLException, IOException {
    Map<Integer, Spot> rows = wholeFile(random, 0);
    try (Connection db =
        DriverManager.getConnection("jdbc:h2:" + file, "sa", MortalServer.PASSWORD)) {
      loaderOf(rows).into(db, "poi");
      Shift.execute(db, DEFINITIONS);
    }
    return rows;
  }

  /** Returns the rows of a first load or a replace. */
  static Map<Integer, Spot> wholeFile(Random random, int stamp) {
    Map<Integer, Spot> rows = new HashMap<>();
    for (int i = 0; i < WRITERS * RowWriter.IDS; i++) {
      int id = random.nextInt(WRITERS) * Ledger.IDS_PER_OWNER + random.nextInt(RowWriter.IDS);
      rows.put(id, Spot.random(random, stamp));
    }
    rows.put(LANDMARK, new Spot(LANDMARK_AT, LANDMARK_AT, stamp));
    return rows;
  }

  static Loader loaderOf(Map<Integer, Spot> rows) {
    StringBuilder csv = new StringBuilder("id,stamp,x,y\n");
    rows.forEach(
        (id, spot) -> csv.append(id + "," + spot.stamp() + "," + spot.x() + "," + spot.y() + "\n"));
    var bytes = new ByteArrayInputStream(csv.toString().getBytes(UTF_8));
    return Loader.of(Source.of(bytes, "poi.csv").coordinates("x", "y").srid(0));
  }
}
