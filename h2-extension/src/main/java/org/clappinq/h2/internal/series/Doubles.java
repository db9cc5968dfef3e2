package org.clappinq.h2.internal.series;

import java.lang.reflect.Constructor;
import org.h2.value.Value;
import org.h2.value.ValueDouble;

/** Makes numbers without the cache that all of H2's threads share. */
public final class Doubles {
  private static final Constructor<ValueDouble> NEW =
      Member.constructor(ValueDouble.class, double.class);

  private Doubles() {}

  /** Returns a number, such as a distance, that would never be found in the cache again. */
  public static Value uncached(double number) {
    try {
      return NEW.newInstance(number);
    } catch (ReflectiveOperationException e) {
      throw Member.failure(e);
    }
  }
}
