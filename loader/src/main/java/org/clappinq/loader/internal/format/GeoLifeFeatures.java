package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.KeyedFeatures;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** The fixes of a GeoLife trajectory, which has the layout of OziExplorer's .plt files. */
final class GeoLifeFeatures extends KeyedFeatures {
  private static final int PREAMBLE = 6;
  private static final int DAYS = 4;
  private static final Instant DAY_ZERO = Instant.parse("1899-12-30T00:00:00Z");
  private static final Pattern WRITTEN_TIME =
      Pattern.compile(",(\\d{4}-\\d\\d-\\d\\d),(\\d\\d:\\d\\d:\\d\\d)$");

  private final AsciiLines lines;

  GeoLifeFeatures(InputFile file) throws IOException {
    super(file.reading());
    lines = new AsciiLines(file.content().open(0));
    lines.next();
    if (!Objects.toString(lines.next()).matches("(?i)WGS ?84.*")
        && reading.hints().srid() == null) {
      throw reading.fault("line 2", "its datum is not WGS 84. Give its EPSG code with --srid");
    }
  }

  @Override
  public @Nullable Feature next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() > PREAMBLE) {
        String[] cells = line.split(",", -1);
        if (cells.length <= DAYS) {
          throw reading.badRow("line " + lines.number(), null, "the fix is cut short");
        }
        return fix(
            lines.number(),
            new Site(number(cells[1]), number(cells[0])),
            time(line, number(cells[DAYS])));
      }
    }
    return null;
  }

  private static double number(String cell) {
    return PlainNumber.parse(cell.strip());
  }

  /** OziExplorer writes its dates in the user's language, so there the count of days is used. */
  private static @Nullable String time(String line, double days) {
    Matcher written = WRITTEN_TIME.matcher(line);
    if (written.find()) {
      return written.group(1) + "T" + written.group(2) + "Z";
    }
    return days > 0 && days < 1e6
        ? DAY_ZERO.plusSeconds(Math.round(days * Duration.ofDays(1).toSeconds())).toString()
        : null;
  }

  @Override
  public String description() {
    return "GeoLife";
  }
}
