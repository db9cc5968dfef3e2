package org.clappinq.loader;

import java.io.IOException;

/**
 * Jazzer's target: any bytes give rows or an {@link InputException} of one line, as places and as a
 * track. It runs outside CI, for two minutes, with {@code mvn -Pfuzz -DskipTests -pl loader -am
 * test}.
 */
public final class InputFuzzer {
  private InputFuzzer() {}

  /** Tries one input. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      Parsed.skippingBad(Parsed.bytes(input)).rejects.forEach(InputFuzzer::requireOneLine);
    } catch (InputException refusal) {
      requireOneLine(refusal.getMessage());
    }
    try (TrackReader track = TrackReader.open(Parsed.bytes(input), 4326)) {
      track.readAll();
    } catch (InputException refusal) {
      requireOneLine(refusal.getMessage());
    }
  }

  private static void requireOneLine(String message) {
    if (message.chars().anyMatch(Character::isISOControl)) {
      throw new AssertionError("A control character in: " + message);
    }
  }
}
