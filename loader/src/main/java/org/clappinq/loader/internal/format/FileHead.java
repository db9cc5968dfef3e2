package org.clappinq.loader.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.LenientJson;

/**
 * The start of an input, from which its format is told: names of downloads and streams say little.
 */
public final class FileHead {
  /** How many bytes of a file are looked at. */
  public static final int LENGTH = 1 << 16;

  private static final Pattern JSON =
      Pattern.compile("(?s)(?:[\\s\\x1E]|//[^\\r\\n]*+|/\\*.*?\\*/)*+(?:\\[\\s*+)?\\{\\s*+[\"'}/]");
  private static final Pattern XML =
      Pattern.compile("\\s*+<(?:\\?xml|!|[\\w:]++(?:\\s|>\\s*+<|/>))");
  private static final Pattern ROOT =
      Pattern.compile("(?s)<!--.*?-->|<(?:[\\w.-]++:)?([A-Za-z_][\\w.-]*+)");
  private static final Pattern CONTROL = Pattern.compile("[\\x01-\\x06\\x0E-\\x19]");
  private static final Pattern MAY_BE_STRUCTURED = Pattern.compile("\\s*[<{\\[/\\x1E]");

  /** Where a zip archive's first entry has the length of its name, and the name. */
  private static final int NAME_LENGTH = 26;

  private static final int NAME = 30;

  private final String bytes;
  private final String text;
  private final Set<String> jsonPaths = new HashSet<>();

  /** Takes the first bytes. */
  public FileHead(byte[] head) {
    bytes = new String(head, ISO_8859_1);
    text = new String(head, Encoding.evident(head).orElse(ISO_8859_1)).replace("\uFEFF", "");
    if (isJson()) {
      outlineJson();
    }
  }

  /** Collects the members of the first value, as far as the head goes. */
  private void outlineJson() {
    try (JsonParser json = LenientJson.FACTORY.createParser(text.replace('\u001E', ' '))) {
      while (json.nextToken() != null && !json.getParsingContext().inRoot()) {
        if (json.hasToken(JsonToken.FIELD_NAME)) {
          jsonPaths.add(JsonTokens.path(json.getParsingContext()));
        } else if (json.hasToken(JsonToken.VALUE_STRING) && "type".equals(json.currentName())) {
          jsonPaths.add(JsonTokens.path(json.getParsingContext()) + "=" + json.getText().strip());
        }
      }
    } catch (IOException cutOrBroken) {
      // What came before is enough, and the adapter reports a real fault with its line.
    }
  }

  /** Returns whether the first bytes, each as one character, match a pattern. */
  boolean startsWith(Pattern signature) {
    return signature.matcher(bytes).lookingAt();
  }

  /** Returns whether the decoded text starts with a pattern. */
  boolean textStartsWith(Pattern signature) {
    return signature.matcher(text).lookingAt();
  }

  /** Returns whether the input is JSON with a member such as {@code features[].type=Feature}. */
  boolean hasJson(Pattern path) {
    return jsonPaths.stream().anyMatch(path.asMatchPredicate());
  }

  /** Returns the name of XML's root without its prefix, or nothing if this is no XML. */
  Optional<String> xmlRoot() {
    return XML.matcher(text).lookingAt()
        ? Optional.of(
            ROOT.matcher(text)
                .results()
                .map(tag -> tag.group(1))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(""))
        : Optional.empty();
  }

  boolean isJson() {
    return JSON.matcher(text).lookingAt();
  }

  boolean isBinary() {
    return CONTROL.matcher(text).results().count() > 2 + text.length() / 100;
  }

  /** Returns whether one line cannot be the start of XML, JSON or a binary format. */
  boolean isPlainLine() {
    return !CONTROL.matcher(text).find() && !textStartsWith(MAY_BE_STRUCTURED);
  }

  /** Returns whether the input is packed with gzip. */
  public boolean isGzip() {
    return bytes.startsWith("\u001F\u008B");
  }

  /** Returns whether the input is a zip archive. */
  public boolean isZip() {
    return bytes.startsWith("PK\3\4") || bytes.startsWith("PK\5\6");
  }

  /** Returns the name of a zip archive's first entry, or an empty text. */
  public String firstEntry() {
    if (!isZip() || bytes.length() < NAME) {
      return "";
    }
    int length = bytes.charAt(NAME_LENGTH) | bytes.charAt(NAME_LENGTH + 1) << Byte.SIZE;
    return bytes.substring(NAME, Math.min(bytes.length(), NAME + length));
  }
}
