package org.clappinq.core.shared.search;

/**
 * A cursor over rows in order of distance from one origin. It starts before the first row and
 * serves one thread.
 *
 * @param <R> what identifies a row to the caller
 */
public interface NearestFirst<R> {
  /** Moves to the next row and returns true, unless none is left within this distance. */
  boolean nextWithin(double limit);

  /** Tests whether any row is left, however far. The cursor must not be moved afterwards. */
  boolean anyLeft();

  /** Returns the current row. */
  R row();

  /** Returns the x of the current row, or of its point nearest to the origin if it is a shape. */
  double x();

  /** Returns the y of that same point. */
  double y();

  /** Returns the current row's distance from the origin. */
  double distance();
}
