package org.clappinq.audit.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.clappinq.core.Position;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;

/**
 * The lines and areas that a report draws, each once, within a budget of vertices. The first to be
 * added are the last to be left out, and the largest are the first to lose detail.
 */
final class ShapeSketches {
  /** The number of a shape that is not drawn. */
  static final int NOT_DRAWN = -1;

  private static final int MAX_SHAPES = 10_000;
  private static final int VERTEX_BUDGET = 120_000;

  /** A ring that is thinned keeps this many vertices, or is left out. */
  private static final int FEWEST_IN_A_RING = 4;

  /** Writes a position as the page reads it. */
  interface Pen {
    void write(Position position) throws IOException;
  }

  /** Answers that overlap repeat a shape; this tells the copies without comparing each vertex. */
  private record Likeness(Class<?> type, Envelope box, Coordinate first, int vertices) {}

  private final Map<Likeness, Integer> numbers = new HashMap<>();
  private final List<Geometry> shapes = new ArrayList<>();
  private boolean someLeftOut;

  /** Returns the shape's place among those written, or {@link #NOT_DRAWN}. */
  int add(Geometry shape, Position first) {
    Likeness likeness =
        new Likeness(
            shape.getClass(),
            shape.getEnvelopeInternal(),
            new Coordinate(first.x(), first.y()),
            shape.getNumPoints());
    if (shapes.size() < MAX_SHAPES && numbers.putIfAbsent(likeness, shapes.size()) == null) {
      shapes.add(shape);
    }
    someLeftOut |= !numbers.containsKey(likeness);
    return numbers.getOrDefault(likeness, NOT_DRAWN);
  }

  /** Tests whether a shape was left out, or will lose vertices. */
  boolean areThinned() {
    return someLeftOut || vertices(Integer.MAX_VALUE) > VERTEX_BUDGET;
  }

  /**
   * Writes each shape as a list of parts. A part is whether it is an area, then its paths; a path
   * is its vertices' positions.
   */
  void write(JsonGenerator json, Pen pen) throws IOException {
    int most = Integer.MAX_VALUE;
    while (vertices(most) > VERTEX_BUDGET) {
      most = Math.min(most, VERTEX_BUDGET) * 4 / 5;
    }
    for (Geometry shape : shapes) {
      json.writeStartArray();
      new Sketch(json, pen, (shape.getNumPoints() - 1) / most + 1, most).parts(shape);
      json.writeEndArray();
    }
  }

  private long vertices(int mostInOne) {
    return numbers.keySet().stream().mapToLong(each -> Math.min(each.vertices(), mostInOne)).sum();
  }

  /** One shape, of which every so many vertices are written until its allowance is spent. */
  private static final class Sketch {
    private final JsonGenerator json;
    private final Pen pen;
    private final int stride;
    private int allowance;

    Sketch(JsonGenerator json, Pen pen, int stride, int allowance) {
      this.json = json;
      this.pen = pen;
      this.stride = stride;
      this.allowance = allowance;
    }

    void parts(Geometry geometry) throws IOException {
      if (geometry instanceof GeometryCollection) {
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
          parts(geometry.getGeometryN(i));
        }
      } else if (allowance > 0 && !geometry.isEmpty()) {
        json.writeStartArray();
        json.writeBoolean(geometry instanceof Polygon);
        if (geometry instanceof Polygon polygon) {
          rings(polygon);
        } else {
          path(geometry.getCoordinates(), stride);
        }
        json.writeEndArray();
      }
    }

    private void rings(Polygon polygon) throws IOException {
      Coordinate[] shell = polygon.getExteriorRing().getCoordinates();
      path(shell, Math.min(stride, shell.length / FEWEST_IN_A_RING));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        Coordinate[] hole = polygon.getInteriorRingN(i).getCoordinates();
        if (hole.length >= FEWEST_IN_A_RING * stride) {
          path(hole, stride);
        }
      }
    }

    /** The last vertex is always written. */
    private void path(Coordinate[] vertices, int step) throws IOException {
      json.writeStartArray();
      for (int i = 0; i < vertices.length - 1 + step; i += step, allowance--) {
        Coordinate vertex = vertices[Math.min(i, vertices.length - 1)];
        pen.write(new Position(vertex.x, vertex.y));
      }
      json.writeEndArray();
    }
  }
}
