package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.bytes;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clappinq.core.Position;

/** Writes random tables in random dialects, and reads them back. */
class RandomTablesTest {
  private static final List<String> PIECES =
      List.of(
          "Café", "Müller", "lat", "lon", " ", ",", ";", "\t", "|", "\"", "'", "\n", "\\", "12",
          "3.5", "#", "x", "N");
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252");
  private static final List<String> HEADERS =
      List.of("lon~lat", "LONGITUDE~LATITUDE", " Längengrad ~ Breitengrad ", "stop_lng~stop_lat");

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(tries = 300, seed = "20")
  void aTableReadsBackTheSameInEveryDialect(@ForAll long seed) {
    Random random = new Random(seed);
    Style style = new Style(random);
    List<Position> positions = new ArrayList<>();
    List<Object> names = new ArrayList<>();
    List<Object> codes = new ArrayList<>();
    List<Object> prices = new ArrayList<>();
    StringBuilder file = new StringBuilder(style.preamble()).append(style.header());
    for (int i = random.nextInt(1, 30); i > 0; i--) {
      Position position =
          new Position(
              random.nextInt(-1_799_999, 1_800_000) / 1e4, random.nextInt(-899_999, 900_000) / 1e4);
      String name =
          Stream.generate(() -> any(random, PIECES))
              .limit(random.nextInt(5))
              .collect(Collectors.joining("", "a", "z"));
      String code = "0" + random.nextInt(10_000);
      double price = random.nextInt(100_000) / 100.0;
      file.append(style.row(name, code, price, position));
      positions.add(position);
      names.add(style.separator.equals("  ") ? name.replace('\t', ' ') : name);
      codes.add(code);
      prices.add(price);
    }
    file.append(any(random, List.of("", "\n\n", style.line("", "", "", "", ""))));

    Source source = bytes(file.toString().getBytes(Charset.forName(any(random, CHARSETS))));
    Parsed parsed = assertDoesNotThrow(() -> Parsed.of(source), file::toString);

    assertThat(parsed.positions).as(file.toString()).isEqualTo(positions);
    assertThat(parsed.column("NAME")).as(file.toString()).isEqualTo(names);
    assertThat(parsed.column("CODE")).isEqualTo(codes);
    assertThat(parsed.column("PRICE")).isEqualTo(prices);
  }

  private static final class Style {
    private final Random random;
    private final String separator;
    private final String lineEnd;
    private final boolean decimalComma;
    private final boolean quoteAll;
    private final boolean hemispheres;
    private final List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));

    Style(Random random) {
      this.random = random;
      separator = any(random, List.of(",", ";", "\t", "|", ", ", "  "));
      lineEnd = any(random, List.of("\n", "\r\n", "\r"));
      decimalComma = random.nextBoolean();
      quoteAll = random.nextInt(4) == 0;
      hemispheres = random.nextInt(4) == 0;
      Collections.shuffle(order, random);
    }

    String preamble() {
      return any(
          random,
          List.of("", lineEnd, "Places, 2024" + lineEnd + lineEnd, line("Places", "", "", "", "")));
    }

    String header() {
      String[] position = any(random, HEADERS).split("~");
      return line("name", "Code", "PRICE", position[0], position[1]);
    }

    String row(String name, String code, double price, Position position) {
      return line(
          name,
          code,
          number("%.2f", price),
          ordinate(position.x(), "EW"),
          ordinate(position.y(), "NS"));
    }

    private String ordinate(double degrees, String sides) {
      return hemispheres
          ? number("%.4f°", Math.abs(degrees)) + sides.charAt(degrees < 0 ? 1 : 0)
          : number("%.4f", degrees);
    }

    private String number(String format, double value) {
      return String.format(decimalComma ? Locale.GERMANY : Locale.ROOT, format, value);
    }

    String line(String... cells) {
      return order.stream()
          .map(i -> quoted(cells[i]))
          .collect(Collectors.joining(separator, "", lineEnd));
    }

    private String quoted(String cell) {
      String special = "\"\n" + separator.charAt(0) + (separator.equals("  ") ? "\t" : "");
      boolean needed = cell.chars().anyMatch(c -> special.indexOf(c) >= 0);
      return quoteAll || needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
  }
}
