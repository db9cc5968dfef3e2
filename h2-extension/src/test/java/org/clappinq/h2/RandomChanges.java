package org.clappinq.h2;

import static org.clappinq.h2.TestDatabase.point;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.clappinq.testing.BruteForce;
import org.locationtech.jts.geom.Point;

/** Changes to a table of {@link TestDatabase#createPoints} around (50, 50), and its true order. */
final class RandomChanges {
  private static final double[] CENTRE = {50, 50};

  private RandomChanges() {}

  /** Returns a statement that inserts, moves, alters or deletes one row, or ends a transaction. */
  static String next(Random random, int id) {
    String near = point(random.nextGaussian(50, 6), random.nextGaussian(50, 6));
    String nearestOwn =
        "(SELECT MIN(id) FROM KNN('poi', 'POINT (50 50)', 9) WHERE MOD(id, 3) = " + id % 3 + ")";
    int kind = random.nextInt(8) == 0 ? 9 : 0;
    return switch (random.nextInt(12)) {
      case 0 -> "COMMIT";
      case 1 -> random.nextBoolean() ? "COMMIT" : "ROLLBACK";
      case 2 -> "DELETE FROM poi WHERE id = " + nearestOwn;
      case 3 -> "UPDATE poi SET the_geom = '" + near + "' WHERE id = " + nearestOwn;
      case 4 -> "UPDATE poi SET the_geom = NULL WHERE id = " + nearestOwn;
      case 5 -> "UPDATE poi SET kind = 9 - kind WHERE id = " + nearestOwn;
      default -> "MERGE INTO poi VALUES (" + id + ", '" + near + "', " + kind + ")";
    };
  }

  /** Returns the ids of the k nearest among rows of an id and a geometry. */
  static List<Object> nearest(List<List<Object>> rows, int k) {
    return rows.stream()
        .filter(row -> row.get(1) != null)
        .sorted(Comparator.comparingDouble(row -> distance((Point) row.get(1))))
        .limit(k)
        .map(row -> row.get(0))
        .toList();
  }

  private static double distance(Point point) {
    return BruteForce.PLANE.distance(CENTRE, new double[] {point.getX(), point.getY()});
  }
}
