package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;

/** A clean file with plausible other columns, in any order, loads the same places or stops. */
class ExtraColumnsTest {
  private static final int FILES = Integer.getInteger("extra.files", 600);
  private static final List<String> DEGREES =
      List.of(
          "lon lat",
          "Longitude Latitude",
          "lng lat",
          "long lat",
          "stop_lon stop_lat",
          "LONG Latitude",
          "Längengrad Breitengrad",
          "Länge Breite",
          "経度 緯度",
          "X Y",
          "POINT_X POINT_Y");
  private static final List<String> METRES =
      List.of("X Y", "x y", "Easting Northing", "E N", "utm_x utm_y", "Rechtswert Hochwert");

  private final Random random = new Random(15);

  private record Field(String name, IntFunction<String> cell) {}

  @Test
  void neverLoadsOtherPlacesAndSeldomStops() throws IOException {
    int stopped = 0;
    for (int i = 0; i < FILES; i++) {
      boolean degrees = random.nextInt(3) > 0;
      List<Position> places = places(degrees);
      String[] names = any(degrees ? DEGREES : METRES).split(" ", -1);
      List<Field> fields = new ArrayList<>();
      fields.add(new Field(names[0], row -> Double.toString(places.get(row).x())));
      fields.add(new Field(names[1], row -> Double.toString(places.get(row).y())));
      for (int extras = random.nextInt(1, 9); extras > 0; extras--) {
        Field extra = extra();
        if (fields.stream().noneMatch(field -> field.name.equals(extra.name))) {
          fields.add(extra);
        }
      }
      Collections.shuffle(fields, random);
      String file = write(fields, places.size());
      try {
        assertThat(Parsed.of(file).positions).as(file).isEqualTo(places);
      } catch (InputException stop) {
        assertThat(stop).as(file).hasMessageContaining("--x " + names[0] + " --y " + names[1]);
        stopped++;
      }
    }
    assertThat(stopped).isLessThan(FILES / 20);
  }

  private List<Position> places(boolean degrees) {
    int x = degrees ? random.nextInt(-1_700_000, 1_700_000) : random.nextInt(2_000_000, 8_000_000);
    int y = degrees ? random.nextInt(-700_000, 700_000) : random.nextInt(1_000_000, 70_000_000);
    double scale = degrees ? 1e4 : 10;
    return IntStream.range(0, random.nextInt(3, 12))
        .mapToObj(
            i ->
                new Position(
                    (x + random.nextInt(9_000)) / scale, (y + random.nextInt(9_000)) / scale))
        .toList();
  }

  private Field extra() {
    return switch (random.nextInt(9)) {
      case 0 -> field("X|N|n|N°|Nº|No|S/N|id|E", row -> Integer.toString(row + 1));
      case 1 -> field("Y|y|year|Jahr", row -> Integer.toString(random.nextInt(1990, 2025)));
      case 2 -> field("x|y|e|n|long|east|north|flag", row -> Integer.toString(random.nextInt(2)));
      case 3 ->
          field(
              "n|N|e|x|y|long|min|sec|position|lat_count",
              row -> Integer.toString(random.nextInt(60)));
      case 4 ->
          field("direction|dir|heading|bound|ref|wind_ns|ns_bound", row -> any(List.of("N", "S")));
      case 5 -> field("side|street_dir|wind|orientation|wind_ew", row -> any(List.of("E", "W")));
      case 6 ->
          field("S/N|N° SIRET|code", row -> Integer.toString(random.nextInt(100_000, 9_000_000)));
      case 7 ->
          field("name|location|Long Name|E-mail|geo", row -> any(List.of("Hall", "Mill 2", "")));
      default ->
          field(
              "long|length|Länge|Breite|price|e|n|T|accel_x|accel_y|label_x|label_y|lat_err|lon_err",
              row -> String.format(Locale.ROOT, "%.2f", 80 * random.nextDouble()));
    };
  }

  private Field field(String names, IntFunction<String> cell) {
    return new Field(any(List.of(names.split("\\|", -1))), cell);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String write(List<Field> fields, int rows) {
    return IntStream.range(-1, rows)
        .mapToObj(
            row ->
                fields.stream()
                    .map(field -> row < 0 ? field.name : field.cell.apply(row))
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining("\n"));
  }
}
