package org.clappinq.loader.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.text.BoundedReader;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.JsonValue;
import org.clappinq.loader.shared.LenientJson;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Walks the tokens of JSON within the limits. */
final class JsonTokens {
  /** The path of a value that stands alone, as each line of JSON lines does. */
  static final String TOP = "";

  private static final char RECORD_SEPARATOR = 0x1E;

  final JsonParser parser;
  private final Reading reading;
  private final BoundedReader text;
  private final Map<String, String> topMembers = new HashMap<>();
  private String path = TOP;
  private long line;

  JsonTokens(Content content, Encoding encoding, Reading reading) throws IOException {
    this.reading = reading;
    text =
        new BoundedReader(
            encoding.decode(content.open(0)),
            InputLimits.FEATURE_SIZE,
            RECORD_SEPARATOR,
            () -> reading.pastLimit("a feature", InputLimits.FEATURE_SIZE, "character"));
    parser = LenientJson.FACTORY.createParser(text);
  }

  /** Names the current value of a context, as in {@code data.stations[].name}. */
  static String path(JsonStreamContext context) {
    if (context.inRoot()) {
      return TOP;
    }
    String outer = path(context.getParent());
    return context.inArray()
        ? outer + "[]"
        : (outer.isEmpty() ? "" : outer + ".") + context.getCurrentName();
  }

  /** Moves to a token at which a new item may start, and returns it; null after the last. */
  @Nullable JsonToken nextItem() throws IOException {
    text.nextItem();
    return parser.nextToken();
  }

  /**
   * Moves to the start of the next object that stands alone or in an array, and returns false if
   * there is none. Whoever does not read or skip it gets the objects in its arrays next.
   */
  boolean nextObject() throws IOException {
    try {
      for (JsonToken token = nextItem(); token != null; token = nextItem()) {
        JsonStreamContext context = parser.getParsingContext();
        if (token == JsonToken.START_OBJECT && !context.getParent().inObject()) {
          path = path(context.getParent());
          line = parser.currentTokenLocation().getLineNr();
          return true;
        }
        if (token == JsonToken.VALUE_STRING
            && context.getNestingDepth() == 1
            && context.inObject()
            && topMembers.size() < InputLimits.COLUMNS) {
          topMembers.put(parser.currentName(), parser.getText());
        }
      }
      return false;
    } catch (JsonProcessingException e) {
      throw explain(e);
    }
  }

  /** Returns the next object whose path is wanted, or null after the last. */
  @Nullable JsonValue next(Predicate<String> wanted) throws IOException {
    while (nextObject()) {
      if (wanted.test(path)) {
        try {
          return JsonValue.read(parser);
        } catch (JsonProcessingException e) {
          throw explain(e);
        }
      }
    }
    return null;
  }

  /** Returns the path of the latest object. */
  String path() {
    return path;
  }

  /** Returns the line on which the latest object starts. */
  long line() {
    return line;
  }

  /**
   * Returns a string that has been passed among the outermost object's members, or an empty one.
   */
  String topMember(String name) {
    return topMembers.getOrDefault(name, "");
  }

  InputException explain(JsonProcessingException e) {
    String place = "line " + parser.currentLocation().getLineNr();
    if (e instanceof StreamConstraintsException) {
      return reading.fault(
          place,
          "the JSON is past a limit: nesting "
              + InputLimits.DEPTH
              + " deep, "
              + Printable.count(InputLimits.FIELD_CHARS, "character")
              + " in a value, or "
              + Printable.count(InputLimits.VERTICES, "point")
              + " in a geometry");
    }
    return reading.malformed(
        place,
        "JSON",
        String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(: | \\(start marker).*", ""));
  }
}
