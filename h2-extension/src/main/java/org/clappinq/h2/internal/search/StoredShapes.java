package org.clappinq.h2.internal.search;

import java.lang.ref.WeakReference;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.shape.Shape;
import org.clappinq.h2.internal.snapshot.SoftCache;
import org.jspecify.annotations.Nullable;

/**
 * Reads the shapes of rows, and keeps the large ones with their inner indexes. A shape is known by
 * the very array that its row holds, which H2 never changes, so a kept one cannot be stale.
 */
final class StoredShapes {
  /** About 1,000 vertices, which take as long to read as a whole search of small shapes. */
  private static final int LARGE_BYTES = 16 << 10;

  private record Kept(
      WeakReference<byte[]> ewkb, Metric metric, @Nullable Shape shape, int length) {}

  /** A shape's vertices take as much as its EWKB, and its index under half as much. */
  private static final SoftCache<Kept> CACHE = new SoftCache<>(kept -> 3L * kept.length() / 2);

  private StoredShapes() {}

  /** Does what {@link Shape#fromEwkb} does. */
  static @Nullable Shape read(Metric metric, byte[] ewkb) {
    if (ewkb.length < LARGE_BYTES) {
      return Shape.fromEwkb(metric, ewkb);
    }
    return CACHE
        .get(
            System.identityHashCode(ewkb),
            kept -> kept.ewkb().refersTo(ewkb) && kept.metric() == metric,
            () ->
                new Kept(
                    new WeakReference<>(ewkb), metric, Shape.fromEwkb(metric, ewkb), ewkb.length))
        .shape();
  }
}
