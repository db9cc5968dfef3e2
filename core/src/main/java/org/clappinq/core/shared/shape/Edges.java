package org.clappinq.core.shared.shape;

import java.util.BitSet;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;

/**
 * A shape's paths, joined as one metric joins them: all that differs between shapes on the plane
 * and on the sphere. An edge is named by its first vertex.
 */
sealed interface Edges permits PlaneEdges, SphereEdges {
  /** One search for the point nearest to an origin. */
  interface Approach {
    /** Takes in the vertices from the first to the last, and the edges between them. */
    void consider(int first, int last);

    /** Returns the distance to the nearest point so far, give or take rounding. */
    double distance();

    /** Returns that point. Something must have been considered. */
    Position point();
  }

  Paths paths();

  Approach approachFrom(Position origin);

  /**
   * Tests whether an edge crosses the ray that goes north from a position. A vertex on the ray
   * counts as west of it, so that two edges which meet there cross once or not at all.
   */
  boolean crossesNorthOf(int edge, Position position);

  /** Returns a new set of the rings that enclose the far end of every such ray. */
  BitSet ringsRoundTheNorth();

  /** Tests whether the edge between two vertices, or one vertex named twice, meets a cell. */
  boolean touches(int from, int to, Cloak cell);
}
