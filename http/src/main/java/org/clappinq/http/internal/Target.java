package org.clappinq.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A request's path and parameters. A route takes those that it knows, and refuses the rest. */
public final class Target {
  /** The longest path and query. */
  public static final int MAX_LENGTH = 4096;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?|Infinity");

  private final List<String> path;
  private final Map<String, List<String>> parameters = new LinkedHashMap<>();

  /** Reads a path and a query that are still percent-encoded. */
  public Target(String rawPath, String rawQuery) {
    if (rawPath.length() + rawQuery.length() > MAX_LENGTH) {
      throw tooLong();
    }
    // A plus is a space only in the query.
    path = pieces(rawPath.replace("+", "%2B"), "/").map(Target::decode).toList();
    for (String pair : pieces(rawQuery, "&").toList()) {
      String[] sides = pair.split("=", 2);
      parameters
          .computeIfAbsent(decode(sides[0]), name -> new ArrayList<>())
          .add(sides.length == 2 ? decode(sides[1]) : "");
    }
  }

  public static Problem tooLong() {
    return new Problem(
        Problem.URI_TOO_LONG,
        "The URL is longer than " + MAX_LENGTH + " characters; use fewer filter values");
  }

  private static Stream<String> pieces(String text, String separator) {
    return Stream.of(text.split(separator, -1)).filter(piece -> !piece.isEmpty());
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw Problem.badRequest("A % in the URL is not followed by two hexadecimal digits");
    }
  }

  public List<String> path() {
    return path;
  }

  /** Removes a parameter that may be given once. */
  Optional<String> take(String name) {
    List<String> values = parameters.remove(name);
    if (values != null && values.size() > 1) {
      throw Problem.badRequest(name + " is given more than once");
    }
    return Optional.ofNullable(values).map(one -> one.get(0));
  }

  Optional<Double> takeNumber(String name) {
    return take(name).map(text -> number(name, text));
  }

  static double number(String name, String text) {
    if (!NUMBER.matcher(text.strip()).matches()) {
      throw Problem.badRequest(name + " holds something that is not a number");
    }
    return Double.parseDouble(text);
  }

  /** Returns the parameters that have not been taken. */
  Map<String, List<String>> rest() {
    return parameters;
  }
}
