package org.clappinq.h2.internal.series;

import java.lang.reflect.Constructor;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueDouble;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueVarchar;

/**
 * Makes values without the cache that all of H2's threads share. A distance, or a cell of a load,
 * would seldom be found there again, and looking for it costs more than making it.
 */
public final class UncachedValues {
  private static final Constructor<ValueDouble> DOUBLE =
      Member.constructor(ValueDouble.class, double.class);
  private static final Constructor<ValueBigint> BIGINT =
      Member.constructor(ValueBigint.class, long.class);
  private static final Constructor<ValueVarchar> VARCHAR =
      Member.constructor(ValueVarchar.class, String.class);
  private static final Constructor<ValueGeometry> GEOMETRY =
      Member.constructor(ValueGeometry.class, byte[].class, double[].class);
  private static final Object UNKNOWN_ENVELOPE =
      Member.field(ValueGeometry.class, "UNKNOWN_ENVELOPE").of(null);

  private UncachedValues() {}

  /** Returns a DOUBLE PRECISION. H2 has only one zero and one NaN. */
  public static Value of(double number) {
    return number == 0 || Double.isNaN(number) ? ValueDouble.get(number) : create(DOUBLE, number);
  }

  /** Returns a BIGINT. */
  public static Value of(long number) {
    return create(BIGINT, number);
  }

  /** Returns a VARCHAR. The text must not be empty, which in some modes means NULL. */
  public static Value of(String text) {
    return create(VARCHAR, text);
  }

  /** Returns a GEOMETRY that keeps the array, which must be EWKB as H2 writes it. */
  public static Value ofGeometry(byte[] ewkb) {
    return create(GEOMETRY, ewkb, UNKNOWN_ENVELOPE);
  }

  private static Value create(Constructor<? extends Value> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw Member.failure(e);
    }
  }
}
