package org.clappinq.h2.internal.bulk;

import org.h2.mvstore.db.SpatialKey;
import org.h2.mvstore.rtree.Spatial;
import org.h2.util.geometry.GeometryUtils;
import org.h2.value.Value;
import org.h2.value.ValueGeometry;
import org.jspecify.annotations.Nullable;

/** The entries of an R-tree in primitive arrays, and the cuts that sort them into tiles. */
final class EntryBoxes {
  /** The heap that one entry takes while all are points. */
  static final int BYTES_EACH = 16;

  private final boolean geographic;
  private final long[] ids;
  private final float[] xs;
  private final float[] ys;

  /** The upper corners, x then y; absent while all boxes are points. */
  private float @Nullable [] corners;

  private int size;

  EntryBoxes(int capacity, boolean geographic) {
    this.geographic = geographic;
    ids = new long[capacity];
    xs = new float[capacity];
    ys = new float[capacity];
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == ids.length;
  }

  void clear() {
    size = 0;
  }

  /** Adds the very entry that H2 would; a NULL or empty geometry has none. */
  void add(long rowId, Value geometry) {
    double @Nullable [] box =
        geometry instanceof ValueGeometry value ? value.getEnvelopeNoCopy() : null;
    if (box != null) {
      add(
          rowId,
          (float) box[GeometryUtils.MIN_X],
          (float) box[GeometryUtils.MAX_X],
          (float) box[GeometryUtils.MIN_Y],
          (float) box[GeometryUtils.MAX_Y]);
    }
  }

  private void add(long id, float minX, float maxX, float minY, float maxY) {
    if (corners == null && (minX != maxX || minY != maxY)) {
      corners = new float[2 * ids.length];
      for (int i = 0; i < size; i++) {
        corners[2 * i] = xs[i];
        corners[2 * i + 1] = ys[i];
      }
    }
    if (corners != null) {
      corners[2 * size] = maxX;
      corners[2 * size + 1] = maxY;
    }
    ids[size] = id;
    xs[size] = minX;
    ys[size++] = minY;
  }

  Spatial key(int i) {
    return corners == null
        ? new SpatialKey(ids[i], xs[i], xs[i], ys[i], ys[i])
        : new SpatialKey(ids[i], xs[i], corners[2 * i], ys[i], corners[2 * i + 1]);
  }

  /**
   * Reorders a range so that each of its equal parts, as {@link TreeWriter#cut} gives them, is a
   * tile. Every cut goes across the longer side, so tiles of points are near square and never
   * overlap, however the points cluster.
   */
  void tile(int from, int to, int parts) {
    tile(from, to, parts, 0, parts);
  }

  private void tile(int from, int to, int parts, int firstPart, int endPart) {
    if (endPart - firstPart > 1) {
      int middlePart = (firstPart + endPart) >>> 1;
      int start = TreeWriter.cut(from, to, parts, firstPart);
      int end = TreeWriter.cut(from, to, parts, endPart);
      select(longerSide(start, end), start, end - 1, TreeWriter.cut(from, to, parts, middlePart));
      tile(from, to, parts, firstPart, middlePart);
      tile(from, to, parts, middlePart, endPart);
    }
  }

  private float[] longerSide(int from, int to) {
    double stretch = geographic ? Math.abs(Math.cos(Math.toRadians(ys[(from + to) >>> 1]))) : 1;
    return stretch * extent(xs, from, to) > extent(ys, from, to) ? xs : ys;
  }

  private static double extent(float[] axis, int from, int to) {
    float min = axis[from];
    float max = min;
    for (int i = from + 1; i < to; i++) {
      if (axis[i] < min) {
        min = axis[i];
      } else if (axis[i] > max) {
        max = axis[i];
      }
    }
    return (double) max - min;
  }

  /**
   * Hoare's selection: afterwards nothing before {@code rank} is greater than anything from it on.
   * Both scans stop at equal values, which keeps a crowd at one position linear, and the pivot's
   * place is scrambled, which does the same for sorted input.
   */
  private void select(float[] axis, int first, int last, int rank) {
    int low = first;
    int high = last;
    while (low < high) {
      float pivot = axis[low + Math.floorMod(((low ^ high) * 0x9E3779B9) >>> 1, high - low + 1)];
      int i = low;
      int j = high;
      while (i <= j) {
        while (axis[i] < pivot) {
          i++;
        }
        while (axis[j] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      low = rank > j ? i : low;
      high = rank < i ? j : high;
    }
  }

  private void swap(int i, int j) {
    long id = ids[i];
    ids[i] = ids[j];
    ids[j] = id;
    swap(xs, i, j);
    swap(ys, i, j);
    if (corners != null) {
      swap(corners, 2 * i, 2 * j);
      swap(corners, 2 * i + 1, 2 * j + 1);
    }
  }

  private static void swap(float[] values, int i, int j) {
    float value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}
