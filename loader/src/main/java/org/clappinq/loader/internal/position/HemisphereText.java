package org.clappinq.loader.internal.position;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.internal.notation.Numbers;
import org.clappinq.loader.shared.Axis;
import org.jspecify.annotations.Nullable;

/** The ways in which a cell gives a hemisphere. */
enum HemisphereText {
  /** A letter or a word, for one coordinate. */
  LETTER,
  /** The letters of both coordinates, as in SW. */
  PAIR,
  /** A plus or a minus. As in a number, the plus may be left out. */
  SIGN;

  private static final Map<String, Pattern> SPELLINGS =
      Map.of(
          "N", Pattern.compile("(?iu)n|north(ern)?|nord|norte|北[緯纬]?"),
          "S", Pattern.compile("(?iu)s|south(ern)?|s[uü]d|su[lr]|南[緯纬]?"),
          "E", Pattern.compile("(?iu)e|east(ern)?|este?|ost|leste|[東东][経经經]?"),
          "W", Pattern.compile("(?iu)w|west(ern)?|ouest|oeste|ovest|西[経经經]?"));
  private static final Pattern BOTH =
      Pattern.compile("(?i)(n|s|north|south)[ ,/-]*(e|w|east|west)");
  private static final Pattern PLUS = Pattern.compile("(?i)\\+?|\\+?1(\\.0+)?|plus|pos(itive)?");
  private static final Pattern MINUS = Pattern.compile("(?i)[-−–](1(\\.0+)?)?|minus|neg(ative)?");

  /** Returns a cell's N, S, E, W or O; nothing if it has no value, and else a question mark. */
  String read(@Nullable String cell, Axis axis) {
    if (this == SIGN) {
      boolean plus = cell == null || PLUS.matcher(cell).matches();
      String letters = plus ? "NE" : MINUS.matcher(cell).matches() ? "SW" : "??";
      return axis == Axis.Y ? letters.substring(0, 1) : letters.substring(1);
    }
    if (cell == null || Numbers.isMissing(cell)) {
      return "";
    }
    if (this == PAIR) {
      Matcher both = BOTH.matcher(cell);
      return both.matches() ? letter(both.group(axis == Axis.Y ? 1 : 2)) : "?";
    }
    return letter(cell);
  }

  /** Returns the letter that a cell spells, or a question mark. */
  static String letter(String cell) {
    if (cell.length() == 1 && cell.charAt(0) < 128) {
      String letter = cell.toUpperCase(Locale.ROOT);
      return "NSEWO".contains(letter) ? letter : "?";
    }
    return SPELLINGS.entrySet().stream()
        .filter(spelling -> spelling.getValue().matcher(cell).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("?");
  }
}
