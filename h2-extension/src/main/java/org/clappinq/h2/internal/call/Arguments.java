package org.clappinq.h2.internal.call;

import org.clappinq.core.shared.math.Limits;
import org.h2.message.DbException;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.h2.value.ValueNull;

/**
 * Reads a function's arguments. Functions take them as H2's own values, because its conversions
 * round silently, blame the wrong thing for a NULL and repeat the value in their errors.
 */
public final class Arguments {
  private Arguments() {}

  /**
   * Refuses too few or too many arguments, and a filter's column without its value.
   *
   * @param usage the function's signature
   * @param filterAt the index of filter_column
   * @param afterFilter how many arguments may follow filter_value
   */
  public static void checkCount(
      String usage, Value[] arguments, int fewest, int filterAt, int afterFilter) {
    int count = arguments.length;
    if (count < fewest || count == filterAt + 1 || count > filterAt + 2 + afterFilter) {
      throw new IllegalArgumentException("Expected " + usage + ", but got " + count + " arguments");
    }
  }

  /** Returns an argument, or NULL if it was left out. */
  public static Value optional(Value[] arguments, int index) {
    return index < arguments.length ? arguments[index] : ValueNull.INSTANCE;
  }

  /** Returns a number, given as one or as text. */
  public static double number(String name, Value value) {
    requirePresent(name, value);
    try {
      return value.getDouble();
    } catch (DbException e) {
      throw new IllegalArgumentException(name + " must be a number, but is " + typeOf(value));
    }
  }

  /** Returns k, a whole number within its limits. */
  public static int k(Value value) {
    double k = number("k", value);
    if (k != Math.rint(k)) {
      throw new IllegalArgumentException("k must be a whole number, but is " + k);
    }
    return Limits.checkK((long) k);
  }

  public static String text(String name, Value value) {
    if (!DataType.isCharacterStringType(value.getValueType())) {
      throw new IllegalArgumentException(name + " must be text, but is " + typeOf(value));
    }
    return value.getString();
  }

  public static void requirePresent(String name, Value value) {
    if (value instanceof ValueNull) {
      throw new IllegalArgumentException(name + " is NULL; give it a value");
    }
  }

  static String typeOf(Value value) {
    return "of type " + Value.getTypeName(value.getValueType());
  }
}
