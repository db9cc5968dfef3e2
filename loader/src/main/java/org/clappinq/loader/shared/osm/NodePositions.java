package org.clappinq.loader.shared.osm;

import java.io.IOException;
import java.util.Arrays;
import org.clappinq.loader.shared.Site;
import org.locationtech.jts.geom.Coordinate;

/** The positions of some nodes, in 16 bytes each, to OSM's own seven decimals. */
final class NodePositions {
  private static final double UNITS_PER_DEGREE = 1e7;
  private static final int MISSING = Integer.MIN_VALUE;

  private final IdIndex index;
  private final int[] lons;
  private final int[] lats;

  /** Looks the nodes up in one pass over the file, and takes over the array. */
  NodePositions(long[] ids, OsmFile file) throws IOException {
    index = new IdIndex(ids);
    lons = new int[index.size()];
    lats = new int[index.size()];
    Arrays.fill(lons, MISSING);
    OsmFile.Pass nodes = file.select(OsmElement.Type.NODE, index::contains);
    for (OsmElement node = nodes.next(); node != null; node = nodes.next()) {
      Site site = node.site();
      if (site != null && site.fitsDegrees()) {
        int slot = index.slot(node.id());
        lons[slot] = (int) Math.round(site.x() * UNITS_PER_DEGREE);
        lats[slot] = (int) Math.round(site.y() * UNITS_PER_DEGREE);
      }
    }
  }

  /** Returns the positions of those of a way's nodes that the file has. */
  Coordinate[] of(long[] way) {
    Coordinate[] line = new Coordinate[way.length];
    int found = 0;
    for (long id : way) {
      int slot = index.slot(id);
      if (lons[slot] != MISSING) {
        line[found++] =
            new Coordinate(lons[slot] / UNITS_PER_DEGREE, lats[slot] / UNITS_PER_DEGREE);
      }
    }
    return found == way.length ? line : Arrays.copyOf(line, found);
  }
}
