package org.clappinq.bench.history;

import static org.clappinq.bench.history.Inspection.number;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Random;
import org.clappinq.bench.history.Score.Harm;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;

/** Reads through views, searches and clients. It may meet no error, and no stale or doomed row. */
final class Onlooker implements Shift.Worker {
  /** Both sides are one statement, and so one snapshot. */
  private static final String SEARCH_EQUALS_SCAN =
      """
      SELECT CASEWHEN(
        (SELECT ARRAY_AGG(id ORDER BY id) FROM KNN('poi', '%1$s', 200) WHERE knn_distance < 20000)
        IS NOT DISTINCT FROM (SELECT ARRAY_AGG(id ORDER BY id) FROM poi USE INDEX ()
          WHERE the_geom && ST_Expand('%1$s', 20000) AND ST_Distance(the_geom, '%1$s') < 20000),
        1, 0)
      """;

  private final Shift shift;
  private final Upkeep upkeep;
  private final Random random;

  Onlooker(Shift shift, Upkeep upkeep, Random random) {
    this.shift = shift;
    this.upkeep = upkeep;
    this.random = random;
  }

  @Override
  public void work() throws SQLException, InterruptedException {
    try (Connection db = shift.connect()) {
      while (shift.goesOn()) {
        int least = upkeep.replacedAt();
        expect(number(db, "SELECT stamp FROM near") >= least, "A view over KNN is stale");
        expect(number(db, "SELECT stamp FROM landmark") >= least, "A plain view is stale");
        expect(clientsStamp(db) >= least, "A client did not get the newest landmark");
        expect(
            number(db, "SELECT COUNT(*) FROM poi WHERE stamp < 0") == 0,
            "A reader saw a change that was to be rolled back");
        expect(
            number(db, SEARCH_EQUALS_SCAN.formatted(Spot.random(random, 0).wkt())) == 1,
            "KNN differs from a scan");
        shift.score.count(Score.Deed.READ);
        Thread.sleep(random.nextInt(100));
      }
    }
  }

  private static long clientsStamp(Connection db) {
    try (MovingKnn client = MovingKnn.over(db, "poi").cloakSide(100).open()) {
      Fix fix = Fix.xy(Fixture.LANDMARK_AT, Fixture.LANDMARK_AT, Instant.EPOCH);
      Neighbor nearest = client.update(fix).neighbors().get(0);
      return nearest.distance() == 0 && nearest.get("stamp") instanceof Number stamp
          ? stamp.longValue()
          : -1;
    }
  }

  private void expect(boolean holds, String otherwise) {
    if (!holds && shift.goesOn()) {
      shift.score.fault(Harm.ANSWER, 1, otherwise);
    }
  }
}
