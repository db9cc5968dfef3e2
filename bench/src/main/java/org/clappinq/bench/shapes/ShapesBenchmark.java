package org.clappinq.bench.shapes;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.clappinq.bench.support.PostGis;

/**
 * {@code bench/run shapes [lines] [outlines] [sphere] [real] [large] [points]}: all parts unless
 * some are named.
 */
public final class ShapesBenchmark {
  private static final List<String> WITH_POSTGIS = List.of("lines", "outlines", "sphere", "real");
  private static final List<String> PARTS =
      List.of("lines", "outlines", "sphere", "real", "large", "points");

  private ShapesBenchmark() {}

  /** Prints the tables. */
  public static void main(String[] arguments) throws IOException, SQLException {
    List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
    if (!PARTS.containsAll(parts)) {
      throw new IllegalArgumentException("The parts are " + PARTS);
    }
    if (parts.stream().anyMatch(WITH_POSTGIS::contains)) {
      try (PostGis postGis = PostGis.start().orElse(null)) {
        if (postGis != null) {
          ShapeRaces.run(postGis, parts);
          if (parts.contains("real")) {
            RealShapes.run(postGis);
          }
        }
      }
    }
    if (parts.contains("large")) {
      LargeShape.run();
    }
    if (parts.contains("points")) {
      ShapeRaces.points();
    }
  }
}
