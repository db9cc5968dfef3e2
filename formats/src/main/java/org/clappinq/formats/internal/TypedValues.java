package org.clappinq.formats.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.clappinq.loader.shared.LenientJson;
import org.jspecify.annotations.Nullable;

/** Writes a typed value as the text from which the loader gets the same value and type back. */
public final class TypedValues {
  private TypedValues() {}

  /** Returns bytes in hexadecimal, a list or a map as JSON, and null for NaN. */
  public static @Nullable String of(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return (String) value;
    }
    if (value instanceof Double number) {
      return number.isNaN() ? null : NumberOutput.toString(number.doubleValue(), true);
    }
    if (value instanceof Float number) {
      return number.isNaN() ? null : NumberOutput.toString(number.floatValue(), true);
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().withUpperCase().formatHex(bytes);
    }
    if (value instanceof List<?> || value instanceof Map<?, ?>) {
      return appendJson(value, new StringBuilder()).toString();
    }
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }

  private static StringBuilder appendJson(@Nullable Object value, StringBuilder json) {
    String separator = "";
    if (value instanceof List<?> items) {
      json.append('[');
      for (Object item : items) {
        appendJson(item, json.append(separator));
        separator = ",";
      }
      return json.append(']');
    }
    if (value instanceof Map<?, ?> members) {
      json.append('{');
      for (Map.Entry<?, ?> member : members.entrySet()) {
        LenientJson.quote(String.valueOf(of(member.getKey())), json.append(separator));
        appendJson(member.getValue(), json.append(':'));
        separator = ",";
      }
      return json.append('}');
    }
    String text = of(value);
    if (text == null
        || value instanceof Boolean
        || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
      return json.append(text);
    }
    LenientJson.quote(text, json);
    return json;
  }
}
