package org.clappinq.loader.internal.position;

import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.clappinq.loader.internal.notation.ColumnRole;
import org.clappinq.loader.internal.notation.Ordinate;

/** What a column of longitudes or latitudes counts in. Values alone never prove a unit. */
enum AngleUnit {
  AS_WRITTEN("", "", 1),
  E5("divided by 100,000", "(e|10) 5", 1e5),
  E6("divided by 1,000,000", "(e|10) 6|micro\\w*|udeg", 1e6),
  E7("divided by 10,000,000", "(e|10) 7", 1e7),
  SEMICIRCLES("from semicircles", "semicircles?", 0x1p31 / 180),
  RADIANS("from radians", "rad|radians?", Math.PI / 180),
  /** As receivers write them: 6010.2 is 60° 10.2'. Hemispheres prove it too. */
  RUN_TOGETHER("degrees and minutes run together", "nmea|d?ddmm\\w*", 100);

  final String description;
  private final Pattern words;
  private final double perDegree;

  AngleUnit(String description, String words, double perDegree) {
    this.description = description;
    this.words = Pattern.compile("\\b(" + words + ")\\b");
    this.perDegree = perDegree;
  }

  /** Returns the unit that the names of both columns give and their values bear out. */
  static AngleUnit of(TableSample table, int x, int y, boolean withHemispheres) {
    if (!withHemispheres && !(table.role(x).isAngle() && table.role(y).isAngle())) {
      return AS_WRITTEN;
    }
    List<Ordinate> values =
        Stream.concat(table.ordinates(x).stream(), table.ordinates(y).stream()).toList();
    boolean sided = withHemispheres || values.stream().allMatch(value -> value.axis() != null);
    for (AngleUnit unit : EnumSet.complementOf(EnumSet.of(AS_WRITTEN))) {
      boolean named = unit.isNamed(table.role(x)) && unit.isNamed(table.role(y));
      if ((named || (sided && unit == RUN_TOGETHER)) && unit.fits(values)) {
        return unit;
      }
    }
    return AS_WRITTEN;
  }

  private boolean isNamed(ColumnRole role) {
    return words.matcher(String.join(" ", role.rest())).find();
  }

  /** A file may have been converted to degrees, and have kept its header. */
  private boolean fits(List<Ordinate> values) {
    long large = values.stream().filter(value -> Math.abs(value.value()) > 360).count();
    long right = values.stream().filter(value -> Math.abs(toDegrees(value.value())) <= 360).count();
    return (this == RADIANS || 3 * large > values.size()) && 10 * right >= 9L * values.size();
  }

  /** Returns the angle in degrees; one with 60 minutes or more is infinite. */
  double toDegrees(double value) {
    if (this != RUN_TOGETHER) {
      return value / perDegree;
    }
    double minutes = value % perDegree;
    return Math.abs(minutes) < 60
        ? Math.rint((value - minutes) / perDegree) + minutes / 60
        : Double.POSITIVE_INFINITY;
  }
}
