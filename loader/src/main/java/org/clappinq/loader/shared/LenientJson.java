package org.clappinq.loader.shared;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** JSON within the limits, with the slips that have only one meaning let through. */
public final class LenientJson {
  /** Makes every parser and generator of the loader. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(InputLimits.DEPTH)
                  .maxStringLength(InputLimits.FIELD_CHARS)
                  .build())
          .build();

  private LenientJson() {}

  /** Reads the current value as a cell: an object or an array as JSON, and null or "" as null. */
  public static @Nullable String cell(JsonParser json) throws IOException {
    if (json.currentToken().isStructStart()) {
      StringWriter text = new StringWriter();
      try (JsonGenerator copy = FACTORY.createGenerator(text)) {
        for (int depth = copyToken(json, copy); depth > 0; depth += copyToken(json, copy)) {
          json.nextToken();
        }
      }
      return text.toString();
    }
    boolean absent =
        json.hasToken(JsonToken.VALUE_NULL)
            || json.getTextLength() == 0
            || (json.currentToken().isNumeric() && json.isNaN());
    return absent ? null : json.getText();
  }

  /** Appends a text as a string of JSON. */
  public static void quote(String text, StringBuilder json) {
    JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
    json.append('"');
  }

  /** Copies numbers digit for digit, and returns how the nesting changes. */
  private static int copyToken(JsonParser json, JsonGenerator copy) throws IOException {
    JsonToken token = json.currentToken();
    if (token.isNumeric()) {
      copy.writeNumber(json.getText());
    } else {
      copy.copyCurrentEvent(json);
    }
    return token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
  }
}
