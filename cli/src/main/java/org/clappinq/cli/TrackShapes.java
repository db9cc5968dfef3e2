package org.clappinq.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Neighbor;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import picocli.CommandLine.Option;

/** How {@code track} prints a neighbour that is a line or an area, which it does at every fix. */
final class TrackShapes {
  /** More would fill a terminal's lines. */
  private static final int MOST_VERTICES_IN_A_TABLE = 10;

  /** Some 400 kB of text for each fix. */
  private static final int MANY_VERTICES = 10_000;

  @Option(
      names = "--nearest-point",
      description = "In place of a line or an area, print its point nearest to the fix.")
  private boolean nearestPoint;

  private final Terminal terminal;
  private boolean advised;

  TrackShapes(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns the values of a neighbour's row as they are to be printed. */
  @SuppressWarnings("ReferenceEquality") // Another column may hold an equal geometry.
  List<? extends @Nullable Object> values(Neighbor neighbor, boolean inTable) {
    Geometry shape = neighbor.shape().orElse(null);
    if (shape == null) {
      return neighbor.row().values();
    }
    Object printed = nearestPoint ? point(neighbor.nearestPoint(), shape) : whole(shape, inTable);
    List<@Nullable Object> values = new ArrayList<>(neighbor.row().values());
    values.replaceAll(value -> value == shape ? printed : value);
    return values;
  }

  private static Point point(Position position, Geometry shape) {
    Point point = shape.getFactory().createPoint(new Coordinate(position.x(), position.y()));
    point.setSRID(shape.getSRID());
    return point;
  }

  private Object whole(Geometry shape, boolean inTable) {
    int vertices = shape.getNumPoints();
    if (inTable && vertices > MOST_VERTICES_IN_A_TABLE) {
      return shape.getGeometryType().toUpperCase(Locale.ROOT) + " of " + counted(vertices);
    }
    if (vertices > MANY_VERTICES && !advised) {
      advised = true;
      terminal.note(
          "A shape of "
              + counted(vertices)
              + " is printed at each fix near it; --nearest-point prints one point instead.");
    }
    return shape;
  }

  private static String counted(int vertices) {
    return String.format(Locale.ROOT, "%,d vertices", vertices);
  }
}
