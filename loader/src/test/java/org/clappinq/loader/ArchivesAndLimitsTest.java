package org.clappinq.loader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.bytes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesAndLimitsTest {
  private static final String CSV = "name,lon,lat\nA,24.9,60.1\n";

  private static byte[] gzip(byte[] content, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(content);
    }
    byte[] member = packed.toByteArray();
    for (int i = 1; i < times; i++) {
      packed.write(member);
    }
    return packed.toByteArray();
  }

  private static byte[] zip(String... names) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(CSV.replace("A", name).getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  @Test
  void readsEveryMemberOfGzipAndRefusesOneCutShort() throws IOException {
    byte[] packed = gzip(CSV.getBytes(UTF_8), 3);

    assertThat(Parsed.of(bytes(packed)).positions).hasSize(3);
    assertRefused(bytes(Arrays.copyOf(packed, 30)), "cut short");
    assertRefused(bytes(gzip(packed, 1)), "archive inside an archive");
  }

  @Test
  void findsTheDataInAZipArchiveOrAsksWhich() throws IOException {
    assertThat(
            Parsed.of(bytes(zip("readme.txt", "data/a.csv", "__MACOSX/data/._a.csv")))
                .column("NAME"))
        .containsExactly("data/a.csv");
    assertThat(Parsed.of(bytes(zip("routes.txt", "stops.txt"))).column("NAME"))
        .containsExactly("stops.txt");
    assertThat(Parsed.of(bytes(zip("a.csv", "x/b.csv")).entry("b.csv")).column("NAME"))
        .containsExactly("x/b.csv");
    assertThat(Parsed.of(bytes(zip("fields.csv", "places.gpkg", "readme.txt"))).notices)
        .containsExactly("The archive also has places.gpkg, which --entry would choose.");
    assertRefused(bytes(zip("a.csv", "b.csv")), "--entry: a.csv, b.csv");
    assertRefused(bytes(zip("a.csv")).entry("b.csv"), "--entry: a.csv");
    assertRefused(bytes(zip("xl/workbook.xml")), "org.clappinq:clappinq-formats");
  }

  @Test
  void aTakeoutsDataIsItsRecords() throws IOException {
    byte[] takeout = zip("Takeout/Timeline/Tombstones.csv", "Takeout/Timeline/Records.json");

    assertThat(Parsed.of(bytes(takeout)).detected).contains("Records.json");
  }

  @Test
  void refusesAZipArchiveWhereverItIsCut() throws IOException {
    byte[] whole = zip("notes.txt", "a.csv");

    for (int length = 4; length < whole.length - 22; length++) {
      assertRefused(bytes(Arrays.copyOf(whole, length)), "cut short");
    }
  }

  @Test
  void refusesAnEncryptedZipArchive() throws IOException {
    byte[] packed = zip("a.csv");
    packed[6] |= 1;

    assertRefused(bytes(packed), "encrypted");
  }

  @Test
  void anEntrysNameNeverBecomesAPath(@TempDir Path folder) throws IOException {
    Path target = folder.resolve("escaped.csv");

    assertThat(Parsed.of(bytes(zip("../../.." + target))).positions).hasSize(1);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void stopsAnArchiveThatExpandsTooMuch() throws IOException {
    assertRefused(bytes(gzip(new byte[1 << 20], 2_000)), "limit of 200 times");
  }

  @Test
  void refusesWhatIsPastALimit() {
    String huge = "x".repeat(10_200_000);
    String point =
        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]},\"properties\":";

    assertRefused(CSV + huge + ",1,2\n", "cell on line 3", "limit of 10,000,000 characters");
    assertRefused("lon,lat" + ",c c".repeat(4_000) + "\n1,2\n", "limit of 4,000 columns");
    assertRefused(point + "{\"a\":\"" + huge + "\"}}", "past a limit");
    assertRefused(point + "[".repeat(200), "past a limit");
    assertRefused(
        point
            + IntStream.range(0, 4_001)
                .mapToObj(i -> "\"" + i + "\":1")
                .collect(Collectors.joining(",", "{", "}}")),
        "4,000 columns");
    assertRefused(
        "<gpx><wpt lat='1' lon='2' x='" + huge + "'/></gpx>", "limit of 10,000,000 characters");
    assertRefused("<gpx>" + "<a>".repeat(200), "limit of 100 levels");
    assertRefused(
        "id;wkt\n1;POINT(1 2)\n2;" + "GEOMETRYCOLLECTION(".repeat(20_000),
        "line 3",
        "limit of 100");
  }

  @Test
  void saysWhatItCannotRead(@TempDir Path folder) {
    byte[] noise = new byte[5_000];
    new Random(1).nextBytes(noise);

    assertRefused(bytes(noise), "neither text");
    assertRefused("SQLite format 3\0", "GeoPackage", "org.clappinq:clappinq-formats");
    assertRefused(Source.of(folder), "folder");
    assertRefused(Source.of(folder.resolve("absent.csv")), "absent.csv", "no such file");
  }
}
