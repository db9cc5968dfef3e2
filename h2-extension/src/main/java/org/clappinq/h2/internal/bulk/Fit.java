package org.clappinq.h2.internal.bulk;

import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.table.Column;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.h2.value.ValueJson;
import org.jspecify.annotations.Nullable;

/** Whether a column can hold a value of another type without changing what it says. */
final class Fit {
  private Fit() {}

  /**
   * Returns the value as INSERT would store it, or null where that fails or loses something: H2
   * would round 1.5 to fit an integer, and drop the zeros of 00100, without a word.
   */
  static @Nullable Value of(Value value, Column column, SessionLocal session) {
    try {
      if (column.getType().getValueType() == Value.JSON && isText(value)) {
        return json(value, column, session);
      }
      Value stored = value.convertForAssignTo(column.getType(), session, column);
      return stored.equals(value) || saysTheSame(stored, value, session) ? stored : null;
    } catch (DbException misfit) {
      return null;
    }
  }

  /** A file has no way to mark text as JSON. Other text becomes a JSON string. */
  private static Value json(Value text, Column column, SessionLocal session) {
    Value value;
    try {
      value = ValueJson.fromJson(text.getString());
    } catch (DbException notJson) {
      value = text;
    }
    return value.convertForAssignTo(column.getType(), session, column);
  }

  private static boolean saysTheSame(Value stored, Value value, SessionLocal session) {
    int type = stored.getValueType();
    if (isText(stored) || type == Value.JSON) {
      return true;
    }
    if (isText(value)
        && !DataType.isNumericType(type)
        && type != Value.DATE
        && type != Value.BOOLEAN) {
      // Such as a UUID or a time of day, which has several spellings.
      return true;
    }
    if (type == Value.REAL && value.getValueType() == Value.DOUBLE) {
      // Whoever declares a REAL has asked for the nearest one.
      return Float.isFinite(stored.getFloat());
    }
    return session.areEqual(stored.convertTo(value.getValueType(), session), value);
  }

  private static boolean isText(Value value) {
    return DataType.isCharacterStringType(value.getValueType());
  }
}
