package org.clappinq.core.shared.packed;

import java.util.AbstractList;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** One row's values, in a list that nobody can change and that therefore needs no copying. */
public final class UnpackedValues extends AbstractList<@Nullable Object> implements RandomAccess {
  private final @Nullable Object[] values;

  UnpackedValues(@Nullable Object[] values) {
    this.values = values;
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
