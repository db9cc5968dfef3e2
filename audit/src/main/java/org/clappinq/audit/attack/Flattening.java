package org.clappinq.audit.attack;

import org.clappinq.core.Position;

/** Flat coordinates for a part of the plane or the sphere, in lengths from some origin. */
sealed interface Flattening permits Frame, Terrain {
  double x(Position position);

  double y(Position position);

  Position position(double x, double y);
}
