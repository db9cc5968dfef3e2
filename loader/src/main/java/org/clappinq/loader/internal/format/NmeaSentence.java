package org.clappinq.loader.internal.format;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/**
 * What one sentence of NMEA 0183 says of time and place.
 *
 * @param site null if the receiver has no lock, or the sentence only tells the date
 */
record NmeaSentence(
    long line, @Nullable LocalTime time, @Nullable LocalDate date, @Nullable Site site) {
  /** A talker other than P, which marks a maker's own sentences; the type; fields; the checksum. */
  private static final Pattern SENTENCE =
      Pattern.compile("\\$([A-OQ-Z][A-Z](RMC|GGA|GLL|GNS|ZDA),[^$*]*+)(?:\\*(\\p{XDigit}{0,2}))?");

  private static final Pattern ANGLE = Pattern.compile("(\\d{1,3})([0-5]\\d(?:\\.\\d+)?)");
  private static final Pattern CLOCK =
      Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d)(\\.\\d{1,9})?");
  private static final DateTimeFormatter DAY_MONTH_YEAR =
      DateTimeFormatter.ofPattern("ddMMuuuu", Locale.ROOT);
  private static final int MOST_FIELDS = 16;

  /** A sentence of a type that we read was garbled on its way. */
  static final class Garbled extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** Returns the sentence in a line, or nothing if it has none that tells time or place. */
  static Optional<NmeaSentence> parse(String text, long line) throws Garbled {
    Matcher sentence = SENTENCE.matcher(text);
    if (!sentence.find()) {
      return Optional.empty();
    }
    String checksum = sentence.group(3);
    int sum = sentence.group(1).chars().reduce(0, (a, b) -> a ^ b);
    if (checksum != null && (checksum.length() < 2 || Integer.parseInt(checksum, 16) != sum)) {
      throw new Garbled();
    }
    String[] f = (sentence.group(1) + ",".repeat(MOST_FIELDS)).split(",", -1);
    return Optional.of(
        switch (sentence.group(2)) {
          case "RMC" ->
              new NmeaSentence(
                  line, time(f[1]), date(withCentury(f[9])), site(f[2].equals("A"), f, 3));
          case "GGA" -> new NmeaSentence(line, time(f[1]), null, site(f[6].matches("[1-9]"), f, 2));
          case "GNS" -> new NmeaSentence(line, time(f[1]), null, site(!f[6].matches("N*"), f, 2));
          case "GLL" -> new NmeaSentence(line, time(f[5]), null, site(!f[6].equals("V"), f, 1));
          default -> new NmeaSentence(line, time(f[1]), date(f[2] + f[3] + f[4]), null);
        });
  }

  /** Reads the four fields from an index on: latitude, N or S, longitude, E or W. */
  private static @Nullable Site site(boolean valid, String[] fields, int first) throws Garbled {
    return !valid || fields[first].isEmpty()
        ? null
        : new Site(
            degrees(fields[first + 2], fields[first + 3], "E", "W"),
            degrees(fields[first], fields[first + 1], "N", "S"));
  }

  private static double degrees(String field, String side, String plus, String minus)
      throws Garbled {
    Matcher angle = ANGLE.matcher(field);
    if (!angle.matches() || !(side.equals(plus) || side.equals(minus))) {
      throw new Garbled();
    }
    double degrees = Integer.parseInt(angle.group(1)) + Double.parseDouble(angle.group(2)) / 60;
    return side.equals(plus) ? degrees : -degrees;
  }

  private static @Nullable LocalTime time(String field) {
    Matcher clock = CLOCK.matcher(field);
    return clock.matches() ? LocalTime.parse(clock.replaceFirst("$1:$2:$3$4")) : null;
  }

  /** GPS began in 1980. */
  private static String withCentury(String date) {
    return date.length() != 6
        ? ""
        : date.substring(0, 4) + (date.charAt(4) >= '8' ? "19" : "20") + date.substring(4);
  }

  private static @Nullable LocalDate date(String digits) {
    try {
      return digits.isEmpty() ? null : LocalDate.parse(digits, DAY_MONTH_YEAR);
    } catch (DateTimeException unset) {
      return null;
    }
  }
}
