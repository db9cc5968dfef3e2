package org.clappinq.core.shared.packed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateXY;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Writes or reads one column's geometries. JTS's WKB would cost 16 bytes a vertex, and its reader
 * recurses without limit.
 */
final class GeometrySeries {
  private static final int RING = 0;
  private static final int POINT = 1;
  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int POINTS = 4;
  private static final int LINES = 5;
  private static final int POLYGONS = 6;
  private static final int COLLECTION = 7;

  private static final int HAS_Z = 1;
  private static final int HAS_M = 2;
  private static final int FLAG_BITS = 2;

  private final DoubleSeries xs = new DoubleSeries();
  private final DoubleSeries ys = new DoubleSeries();
  private final DoubleSeries zs = new DoubleSeries();
  private final DoubleSeries ms = new DoubleSeries();
  private GeometryFactory factory;

  GeometrySeries(GeometryFactory factory) {
    this.factory = factory;
  }

  static GeometryFactory factoryFor(int srid) {
    return new GeometryFactory(new PrecisionModel(), srid);
  }

  /** Makes a point as H2 does. */
  static Point point(double x, double y, GeometryFactory factory) {
    Coordinate[] only = {new CoordinateXY(x, y)};
    return new Point(new CoordinateArraySequence(only, 2, 0), factory);
  }

  /** Tests whether {@link #point} would make this geometry. */
  static boolean isPoint(Geometry geometry, double x, double y, int srid) {
    return geometry instanceof Point point
        && point.getSRID() == srid
        && !point.isEmpty()
        && flagsOf(point.getCoordinateSequence()) == 0
        && Double.compare(point.getX(), x) == 0
        && Double.compare(point.getY(), y) == 0;
  }

  void write(ByteSink out, Geometry geometry) {
    out.writeSigned((long) geometry.getSRID() - factory.getSRID());
    useSrid(geometry.getSRID());
    write(out, geometry, 0);
  }

  private void useSrid(int srid) {
    if (srid != factory.getSRID()) {
      factory = factoryFor(srid);
    }
  }

  private void write(ByteSink out, Geometry geometry, int depth) {
    checkDepth(depth);
    if (geometry instanceof Point point) {
      out.writeByte(POINT);
      write(out, point.getCoordinateSequence());
    } else if (geometry instanceof LineString line) {
      out.writeByte(line instanceof LinearRing ? RING : LINE);
      write(out, line.getCoordinateSequence());
    } else if (geometry instanceof Polygon polygon) {
      out.writeByte(POLYGON);
      write(out, polygon.getExteriorRing().getCoordinateSequence());
      out.writeUnsigned(polygon.getNumInteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        write(out, polygon.getInteriorRingN(i).getCoordinateSequence());
      }
    } else {
      out.writeByte(typeOf((GeometryCollection) geometry));
      out.writeUnsigned(geometry.getNumGeometries());
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        write(out, geometry.getGeometryN(i), depth + 1);
      }
    }
  }

  private static int typeOf(GeometryCollection parts) {
    if (parts instanceof MultiPoint) {
      return POINTS;
    }
    if (parts instanceof MultiLineString) {
      return LINES;
    }
    return parts instanceof MultiPolygon ? POLYGONS : COLLECTION;
  }

  private void write(ByteSink out, CoordinateSequence vertices) {
    int flags = flagsOf(vertices);
    out.writeUnsigned((long) vertices.size() << FLAG_BITS | flags);
    for (int i = 0; i < vertices.size(); i++) {
      xs.write(out, vertices.getX(i));
      ys.write(out, vertices.getY(i));
      if ((flags & HAS_Z) != 0) {
        zs.write(out, vertices.getZ(i));
      }
      if ((flags & HAS_M) != 0) {
        ms.write(out, vertices.getM(i));
      }
    }
  }

  /** JTS gives a plain coordinate a Z of NaN, which stands for none. */
  private static int flagsOf(CoordinateSequence vertices) {
    boolean hasZ = vertices.hasZ() && vertices.size() == 0;
    for (int i = 0; vertices.hasZ() && !hasZ && i < vertices.size(); i++) {
      hasZ = !Double.isNaN(vertices.getZ(i));
    }
    return (hasZ ? HAS_Z : 0) | (vertices.hasM() ? HAS_M : 0);
  }

  /** JTS's constructors refuse, as an illegal argument, an open ring or a line of one point. */
  Geometry read(ByteSource in) {
    useSrid(Math.toIntExact(factory.getSRID() + in.readSigned()));
    return read(in, 0);
  }

  private Geometry read(ByteSource in, int depth) {
    checkDepth(depth);
    Supplier<Geometry> part = () -> read(in, depth + 1);
    return switch (in.readByte()) {
      case RING -> readRing(in);
      case POINT -> readPoint(in);
      case LINE -> new LineString(readVertices(in), factory);
      case POLYGON ->
          new Polygon(readRing(in), readParts(in, () -> readRing(in), new LinearRing[0]), factory);
      case POINTS -> new MultiPoint(readParts(in, part, new Point[0]), factory);
      case LINES -> new MultiLineString(readParts(in, part, new LineString[0]), factory);
      case POLYGONS -> new MultiPolygon(readParts(in, part, new Polygon[0]), factory);
      case COLLECTION -> new GeometryCollection(readParts(in, part, new Geometry[0]), factory);
      default -> throw new IllegalArgumentException("a geometry is of no known type");
    };
  }

  private Point readPoint(ByteSource in) {
    CoordinateSequence vertices = readVertices(in);
    if (vertices.size() > 1) {
      throw new IllegalArgumentException("a point has several positions");
    }
    return new Point(vertices, factory);
  }

  private LinearRing readRing(ByteSource in) {
    return new LinearRing(readVertices(in), factory);
  }

  private static <G extends Geometry> G[] readParts(
      ByteSource in, Supplier<Geometry> next, G[] none) {
    List<Geometry> parts = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      Geometry part = next.get();
      if (!none.getClass().getComponentType().isInstance(part)) {
        throw new IllegalArgumentException("a geometry has a part of another type");
      }
      parts.add(part);
    }
    return parts.toArray(none);
  }

  private CoordinateSequence readVertices(ByteSource in) {
    long head = in.readUnsigned();
    int size = in.checkCount(head >>> FLAG_BITS);
    boolean hasZ = (head & HAS_Z) != 0;
    boolean hasM = (head & HAS_M) != 0;
    int dimension = 2 + (hasZ ? 1 : 0) + (hasM ? 1 : 0);
    CoordinateSequence vertices =
        hasM
            ? PackedCoordinateSequenceFactory.DOUBLE_FACTORY.create(size, dimension, 1)
            : new CoordinateArraySequence(size, dimension, 0);
    for (int i = 0; i < size; i++) {
      vertices.setOrdinate(i, CoordinateSequence.X, xs.read(in));
      vertices.setOrdinate(i, CoordinateSequence.Y, ys.read(in));
      if (hasZ) {
        vertices.setOrdinate(i, CoordinateSequence.Z, zs.read(in));
      }
      if (hasM) {
        vertices.setOrdinate(i, dimension - 1, ms.read(in));
      }
    }
    return vertices;
  }

  private static void checkDepth(int depth) {
    if (depth > ValueKind.MAX_DEPTH) {
      throw new IllegalArgumentException(
          "geometry collections lie more than " + ValueKind.MAX_DEPTH + " deep");
    }
  }
}
