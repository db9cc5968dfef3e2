package org.clappinq.client.internal.shape;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.EnumMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequenceComparator;
import org.locationtech.jts.geom.Geometry;

/**
 * One copy of each large line or area, and one index of its edges, for as long as a row has it. A
 * coastline comes again with every answer along it, and takes some 60 bytes a vertex. Thread-safe.
 */
public final class LargeShapes {
  /** A smaller shape takes no more than a few hundred rows, and is seldom in many answers. */
  private static final int LEAST_VERTICES = 1000;

  private record Kept(Reference<Geometry> first, Map<Metric, @Nullable Shape> measured) {}

  /** Geometries are equal if their x and y are, which is all that a shape is made of. */
  private static final Map<Geometry, Kept> KEPT = new WeakHashMap<>();

  private LargeShapes() {}

  /** Returns an earlier geometry that is the same in every way, or else this one. */
  public static Geometry shared(Geometry geometry) {
    Geometry first = isLarge(geometry) ? kept(geometry).first().get() : null;
    return first != null
            && first.getSRID() == geometry.getSRID()
            && first.compareTo(geometry, new CoordinateSequenceComparator()) == 0
        ? first
        : geometry;
  }

  /** Does what {@link Shape#of} does. */
  public static @Nullable Shape measure(Metric metric, Geometry geometry) {
    if (!isLarge(geometry)) {
      return Shape.of(metric, geometry);
    }
    Map<Metric, @Nullable Shape> measured = kept(geometry).measured();
    synchronized (measured) {
      return measured.computeIfAbsent(metric, unused -> Shape.of(metric, geometry));
    }
  }

  /** Tests whether a geometry is worth sharing. */
  public static boolean isLarge(Geometry geometry) {
    return geometry.getNumPoints() >= LEAST_VERTICES;
  }

  private static synchronized Kept kept(Geometry geometry) {
    return KEPT.computeIfAbsent(
        geometry, first -> new Kept(new WeakReference<>(first), new EnumMap<>(Metric.class)));
  }
}
