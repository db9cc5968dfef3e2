package org.clappinq.loader.shared;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A small piece of JSON in memory. What it lacks is {@link #ABSENT}, so that calls can be chained.
 */
public final class JsonValue {
  /** Stands for null, and for a member that is not there. */
  public static final JsonValue ABSENT =
      new JsonValue(JsonToken.VALUE_NULL, "", Map.of(), List.of());

  private final JsonToken kind;
  private final String text;
  private final Map<String, JsonValue> members;
  private final List<JsonValue> items;

  private JsonValue(
      JsonToken kind, String text, Map<String, JsonValue> members, List<JsonValue> items) {
    this.kind = kind;
    this.text = text;
    this.members = members;
    this.items = items;
  }

  /** Reads a whole text. */
  public static JsonValue parse(String text) throws IOException {
    try (JsonParser json = LenientJson.FACTORY.createParser(text)) {
      return json.nextToken() == null ? ABSENT : read(json);
    }
  }

  /** Reads the value that starts at the parser's current token. */
  public static JsonValue read(JsonParser json) throws IOException {
    return read(json, new int[1]);
  }

  private static JsonValue read(JsonParser json, int[] values) throws IOException {
    if (++values[0] > InputLimits.VERTICES) {
      throw new StreamConstraintsException("too many values");
    }
    JsonToken kind = json.currentToken();
    if (kind == JsonToken.START_OBJECT) {
      Map<String, JsonValue> members = new LinkedHashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        members.put(name, read(json, values));
      }
      return new JsonValue(kind, "", members, List.of());
    }
    if (kind == JsonToken.START_ARRAY) {
      List<JsonValue> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json, values));
      }
      return new JsonValue(kind, "", Map.of(), items);
    }
    boolean absent = kind == JsonToken.VALUE_NULL || (kind.isNumeric() && json.isNaN());
    return absent ? ABSENT : new JsonValue(kind, json.getText(), Map.of(), List.of());
  }

  /** Returns a member, or a member's member and so on. */
  public JsonValue get(String... path) {
    JsonValue value = this;
    for (String name : path) {
      value = value.members.getOrDefault(name, ABSENT);
    }
    return value;
  }

  /** Returns this value, or the other if this is absent. */
  public JsonValue or(JsonValue other) {
    return exists() ? this : other;
  }

  /** Returns whether there is a value. */
  public boolean exists() {
    return kind != JsonToken.VALUE_NULL;
  }

  /** Returns whether the value is in quotes. */
  public boolean isString() {
    return kind == JsonToken.VALUE_STRING;
  }

  /** Returns a string's content, or a number or a truth value as written; else an empty text. */
  public String text() {
    return text;
  }

  /** Returns the number, also from a string, or NaN. */
  public double number() {
    return PlainNumber.parse(text);
  }

  /** Returns an object's members in their order. */
  public Map<String, JsonValue> members() {
    return members;
  }

  /** Returns an array's items. */
  public List<JsonValue> items() {
    return items;
  }

  /** Returns the value as a cell: an object or an array as JSON, with numbers digit for digit. */
  public String cell() throws IOException {
    if (!kind.isStructStart()) {
      return text;
    }
    StringWriter cell = new StringWriter();
    try (JsonGenerator json = LenientJson.FACTORY.createGenerator(cell)) {
      write(json);
    }
    return cell.toString();
  }

  private void write(JsonGenerator json) throws IOException {
    switch (kind) {
      case START_OBJECT -> {
        json.writeStartObject();
        for (Map.Entry<String, JsonValue> member : members.entrySet()) {
          json.writeFieldName(member.getKey());
          member.getValue().write(json);
        }
        json.writeEndObject();
      }
      case START_ARRAY -> {
        json.writeStartArray();
        for (JsonValue item : items) {
          item.write(json);
        }
        json.writeEndArray();
      }
      case VALUE_STRING -> json.writeString(text);
      case VALUE_NULL -> json.writeNull();
      default -> json.writeRawValue(text);
    }
  }
}
