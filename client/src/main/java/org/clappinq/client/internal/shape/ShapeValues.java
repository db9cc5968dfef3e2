package org.clappinq.client.internal.shape;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.clappinq.core.Position;
import org.clappinq.core.shared.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The values of a row that is a line or an area, which also say which of them that is.
 * Unmodifiable, and equal to any list of the same values.
 *
 * <p>A row and a neighbour are released records, so neither can gain a component: apps take them
 * apart, and serialise them. What a shape needs therefore travels in the row's list of values.
 */
public final class ShapeValues extends AbstractList<@Nullable Object> implements RandomAccess {
  private record Sight(Shape shape, Position from) {}

  private final @Nullable Object[] values;
  private final int column;

  /** Set only in a neighbour's own copy. */
  private final @Nullable Sight sight;

  /** Copies values, of which the one in this column is a geometry. */
  public ShapeValues(List<? extends @Nullable Object> values, int column) {
    this(values.toArray(), column, null);
  }

  private ShapeValues(@Nullable Object[] values, int column, @Nullable Sight sight) {
    this.values = values;
    this.column = column;
    this.sight = sight;
  }

  /** Returns the index of the geometry among the values. */
  public int column() {
    return column;
  }

  /** Returns the line or area. */
  public Geometry geometry() {
    return (Geometry) requireNonNull(values[column]);
  }

  /** Returns the same values for a neighbour of a position, given the geometry's shape. */
  public ShapeValues seenFrom(Position position, Shape shape) {
    return new ShapeValues(values, column, new Sight(shape, position));
  }

  /** Returns the nearest point to the position that these were seen from, or null if none. */
  public @Nullable Position nearestPoint() {
    return sight == null ? null : sight.shape().nearest(sight.from());
  }

  @Override
  public @Nullable Object get(int index) {
    return values[index];
  }

  @Override
  public int size() {
    return values.length;
  }
}
