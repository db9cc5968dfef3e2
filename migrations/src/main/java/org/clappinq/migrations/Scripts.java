package org.clappinq.migrations;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** The SQL migrations. {@code install.sql} is the one list of them, and all else is read there. */
final class Scripts {
  private static final List<String> PATHS =
      matches("classpath:([^']+)", read("org/clappinq/install.sql"));

  /** The text of each, oldest first. Every one can be run again. */
  static final List<String> TEXTS = PATHS.stream().map(Scripts::read).toList();

  /** The newest one's version. */
  static final int LATEST =
      Integer.parseInt(matches("/V(\\d+)__", PATHS.get(PATHS.size() - 1)).get(0));

  /** The functions that they leave in the schema PUBLIC. */
  static final List<String> FUNCTIONS =
      matches("CREATE ALIAS IF NOT EXISTS PUBLIC\\.(\\w+)", String.join("\n", TEXTS));

  private Scripts() {}

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String read(String path) {
    try (InputStream script = Scripts.class.getResourceAsStream("/" + path)) {
      return new String(Objects.requireNonNull(script, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
