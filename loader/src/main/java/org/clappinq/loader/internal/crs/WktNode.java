package org.clappinq.loader.internal.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.shared.InputLimits;

/**
 * One {@code KEYWORD[values, children]} of a reference system's well-known text. The parser that
 * comes with H2GIS reads only version 1 and hides its tree.
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final Pattern TOKEN =
      Pattern.compile("\"([^\"]*+)\"|(\\w++)\\s*+[\\[(]|([\\])])|([^\\s,\"\\[\\]()]++)");

  /** Returns the tree of version 1 or 2, if the text is one. */
  static Optional<WktNode> parse(String text) {
    Deque<WktNode> open = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(text.replace("\"\"", "\"_\"").replace("\uFEFF", ""));
    while (token.find() && open.size() <= InputLimits.DEPTH) {
      if (token.group(2) != null) {
        String keyword = token.group(2).toUpperCase(Locale.ROOT);
        open.push(new WktNode(keyword, new ArrayList<>(), new ArrayList<>()));
      } else if (open.isEmpty()) {
        break;
      } else if (token.group(3) == null) {
        open.element().values.add(token.group(token.group(1) == null ? 4 : 1));
      } else if (open.size() == 1) {
        return Optional.of(open.pop());
      } else {
        WktNode closed = open.pop();
        open.element().children.add(closed);
      }
    }
    return Optional.empty();
  }

  /** Returns the children that have one of the keywords. */
  Stream<WktNode> children(String... keywords) {
    return children.stream().filter(child -> List.of(keywords).contains(child.keyword));
  }

  /** Returns the nodes that have one of the keywords, from this one down, in the text's order. */
  Stream<WktNode> all(String... keywords) {
    return Stream.concat(
        List.of(keywords).contains(keyword) ? Stream.of(this) : Stream.empty(),
        children.stream().flatMap(child -> child.all(keywords)));
  }

  /** Returns a value, or an empty text if there are too few. */
  String text(int index) {
    return index < values.size() ? values.get(index) : "";
  }

  /** Returns a value as a number, or NaN. */
  double number(int index) {
    try {
      return Double.parseDouble(text(index));
    } catch (NumberFormatException notNumeric) {
      return Double.NaN;
    }
  }
}
