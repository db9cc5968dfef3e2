package org.clappinq.core.shared.packed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.clappinq.core.shared.packed.PackedRowsFuzzer.asOneValue;
import static org.clappinq.core.shared.packed.PackedRowsFuzzer.isRead;
import static org.clappinq.core.shared.packed.PackedRowsFuzzer.pack;
import static org.clappinq.core.shared.packed.PackedRowsFuzzer.places;
import static org.clappinq.core.shared.packed.PackedRowsFuzzer.sealed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.packed.PackedRowsFuzzer.Place;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;

class PackedRowsTest {
  private static final Position HERE = new Position(24.94, 60.17);
  private static final RowLayout ONE_COLUMN = new RowLayout(4326, List.of("Größe"), 0, List.of(0));

  private static final List<?> EVERY_KIND =
      Arrays.asList(
          null,
          false,
          true,
          Byte.MIN_VALUE,
          Short.MAX_VALUE,
          Integer.MIN_VALUE,
          Long.MAX_VALUE,
          Long.MIN_VALUE,
          -0.1f,
          -0.0,
          Double.NaN,
          12.5,
          BigInteger.TEN.pow(30).negate(),
          new BigDecimal("1.500E-40"),
          "",
          "café?",
          "cafè 🍰",
          "café?",
          "half \uD83C",
          new byte[] {0, -1},
          new UUID(-1, 2),
          LocalDate.MIN,
          LocalTime.MAX,
          LocalDateTime.MAX,
          OffsetTime.MIN,
          OffsetDateTime.parse("2024-03-31T03:30:00.5+05:45"),
          Instant.MIN,
          new Object[] {1, 2, null, new Object[0], new Object[] {"x"}},
          List.of("x", List.of(1L)),
          shape("POINT (24.94 60.17)", 4326),
          shape("POINT (24.94 60.17)", 0),
          shape("POINT Z (24.94 60.17 3)", 4326),
          shape("POINT EMPTY", 4326),
          shape("LINESTRING M (0 0 1, 1 0.1 2)", 3067),
          shape("LINEARRING (0 0, 1 0, 1 1, 0 0)", 3067),
          shape("MULTIPOINT ZM ((1 2 3 4), (5 6 7 8))", 0),
          shape("MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 6 1, 6 2, 5 1)), EMPTY)", 0),
          shape("GEOMETRYCOLLECTION (MULTILINESTRING ((0 0, 1 1)), GEOMETRYCOLLECTION EMPTY)", 0));

  /** {@link #EVERY_KIND} as the first version packed it. Saved states hold such bytes. */
  private static final String VERSION_1 =
      """
      Q1FSAQAAAAAAAAAAAMxDAQdHcsO2w59lAAEAJlEX+E0XhLwBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA
      AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAADgAgAIEBj/ASD+gQQo/f+DgBAxgYCAgPD/////
      AQI4zczMvUIRAAAAAAAAAIARAAAAAAAA+P8V9ANIDfNg02MvuYsSFcAAAABQAgXcVloAAAAGY2Fmw6k/BAaoIPCfjbBg
      AWgGaABhAGwAZgAgADzYcAIA/3j//////////wIAAAAAAAAAgLPziaOhFYj+xQr+p9a5B5Duo9qhoRX+xQr+p9a5B5gA
      AMD0B6DKtQLwxAGAlOvcA7jDAqj/r9+5/buOcACwBSn9//////////8BAgCwALABWAABeLgCYAO4ATABwM/LQwEEF/hN
      F4S8AcxDAQUAAAwAAQDVEwIK9k2CvAEEkAMoBAAAEI4DJpADAACQA44DjgP1LwQCAQeQA6AGAAgBB8AMwAwQEAAGAgMQ
      zg/eEpAcAACQHI4cjhwBENAPkAOQAwAAkAOOA44DAwAAAAcCBQECCM4PjgOQA5ADBwC7Iawf
      """;

  private final Random random = new Random(12);

  private static Geometry shape(String wkt, int srid) {
    try {
      WKTReader reader = new WKTReader();
      reader.setIsOldJtsCoordinateSyntaxAllowed(false);
      Geometry shape = reader.read(wkt);
      shape.setSRID(srid);
      return shape;
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  /** Geometries and arrays have no equals that sees all of them. */
  private static Object exactly(Object value) {
    if (value instanceof Geometry shape) {
      return shape.getSRID() + ";" + new WKTWriter(4).write(shape);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(PackedRowsTest::exactly).toList();
    }
    if (value instanceof Object[] array) {
      return List.of("array", exactly(Arrays.asList(array)));
    }
    if (value instanceof Place place) {
      return List.of(place.position(), exactly(place.values()));
    }
    return value instanceof byte[] bytes ? "bytes " + Arrays.toString(bytes) : value;
  }

  private static List<Place> column(List<?> values) {
    return values.stream().map(v -> new Place(HERE, Collections.singletonList(v))).toList();
  }

  private static void assertComesBack(RowLayout layout, List<Place> places) throws IOException {
    PackedRows packed = PackedRows.open(pack(layout, places));
    assertThat(packed.layout()).isEqualTo(layout);
    assertThat(packed.size()).isEqualTo(places.size());
    assertThat(exactly(places(packed))).isEqualTo(exactly(places));
  }

  @Test
  void bytesOfTheFirstVersionAreStillRead() throws IOException {
    PackedRows packed = PackedRows.open(Base64.getMimeDecoder().decode(VERSION_1));

    assertThat(exactly(places(packed))).isEqualTo(exactly(column(EVERY_KIND)));
  }

  @Test
  void anyMixOfValuesComesBackTheSame() throws IOException {
    RowLayout layout = new RowLayout(4326, List.of("A", "B", "C"), RowLayout.NO_COLUMN, List.of());
    for (int round = 0; round < 60; round++) {
      List<Place> places = new ArrayList<>();
      Object repeated = null;
      for (int row = round * round / 4; row > 0; row--) {
        if (random.nextInt(9) == 0) {
          repeated = EVERY_KIND.get(random.nextInt(EVERY_KIND.size()));
        }
        String text = "long ".repeat(random.nextInt(2) * 40) + random.nextInt(400);
        Position position = random.nextBoolean() ? HERE : new Position(number(), number());
        places.add(new Place(position, Arrays.asList(repeated, text, number())));
      }
      assertComesBack(layout, places);
    }
  }

  private double number() {
    double any = Double.longBitsToDouble(random.nextLong());
    double size = Math.pow(10, random.nextInt(20));
    return random.nextBoolean() && Double.isFinite(any)
        ? any
        : Double.parseDouble(
            String.format(
                Locale.ROOT, "%." + random.nextInt(11) + "f", random.nextGaussian() * size));
  }

  @Test
  void everyCutAndEveryChangedByteIsNoticed() throws IOException {
    byte[] whole = pack(ONE_COLUMN, column(EVERY_KIND));
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= (byte) (1 + random.nextInt(255));
      assertThat(isRead(changed)).isFalse();
      assertThat(isRead(Arrays.copyOf(whole, i))).isFalse();
    }
  }

  @Test
  void changesUnderARightChecksumGiveRowsOrARefusal() throws IOException {
    int read = 0;
    for (int round = 0; round < 20_000; round++) {
      int from = random.nextInt(EVERY_KIND.size() - 2);
      byte[] whole = pack(ONE_COLUMN, column(EVERY_KIND.subList(from, from + 3)));
      byte[] content = Arrays.copyOfRange(whole, 4, whole.length - 4);
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        content[random.nextInt(content.length)] = (byte) random.nextInt(round % 2 == 0 ? 256 : 9);
      }
      read += isRead(sealed(content)) ? 1 : 0;
    }
    assertThat(read).isBetween(1000, 19_000);
  }

  @Test
  void randomBytesAsAValueGiveOneOrARefusal() throws IOException {
    int read = 0;
    for (int round = 0; round < 30_000; round++) {
      byte[] column = new byte[1 + random.nextInt(12)];
      for (int i = 0; i < column.length; i++) {
        column[i] = (byte) random.nextInt(random.nextBoolean() ? 256 : 9);
      }
      column[0] = (byte) (random.nextInt(32) << ValueKind.RUN_BITS);
      read += isRead(sealed(asOneValue(column))) ? 1 : 0;
    }
    assertThat(read).isBetween(500, 29_000);
  }

  @Test
  void aCountIsNeverTrustedWithMemory() {
    for (ValueKind kind : ValueKind.values()) {
      ByteSink column = new ByteSink(0);
      column.writeByte(kind.code() << ValueKind.RUN_BITS);
      column.writeUnsigned(Integer.MAX_VALUE);
      column.writeByte(0);
      byte[] bytes = sealed(asOneValue(Arrays.copyOf(column.array(), column.size())));

      assertThat(catchThrowable(() -> isRead(bytes))).as("%s", kind).isNull();
    }
  }

  @Test
  void aRowsPointIsMadeOnceHoweverOftenItIsAskedFor() throws IOException {
    ByteSink column = new ByteSink(0);
    column.writeByte(ValueKind.LIST.code() << ValueKind.RUN_BITS);
    column.writeUnsigned(2);
    column.writeByte(ValueKind.OWN_POINT.code() << ValueKind.RUN_BITS | 1);
    byte[] bytes = sealed(asOneValue(Arrays.copyOf(column.array(), column.size())));

    List<?> points = (List<?>) places(PackedRows.open(bytes)).get(0).values().get(0);

    assertThat(points.get(1)).isInstanceOf(Geometry.class).isSameAs(points.get(0));
  }

  @Test
  void placesTakeFewerBytesThanGzippedGeoJson() throws IOException {
    List<Place> places = new ArrayList<>();
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    try (Writer out = new OutputStreamWriter(new GZIPOutputStream(json), UTF_8)) {
      for (int i = 0; i < 2500; i++) {
        double x = (249_000_000 + random.nextInt(500_000)) / 1e7;
        double y = (601_000_000 + random.nextInt(500_000)) / 1e7;
        long key = random.nextInt(1_000_000);
        String category = List.of("cafe", "bar", "pharmacy").get(random.nextInt(3));
        places.add(new Place(new Position(x, y), List.of(key, "place " + key, category)));
        out.write(
            """
            {"type":"Feature","geometry":{"type":"Point","coordinates":[%s,%s]},\
            "properties":{"pk":%s,"name":"place %3$s","category":"%s"}},\
            """
                .formatted(x, y, key, category));
      }
    }
    RowLayout layout = new RowLayout(4326, List.of("pk", "name", "category"), -1, List.of(0));

    assertThat(pack(layout, places).length).isLessThan(json.size());
  }

  @Test
  void coordinatesAndNumberedTextsTakeTheirShortForms() throws IOException {
    List<Place> places = column(List.of(HERE.x(), HERE.y(), "H7", "H12", "H9", "H12", "H09"));
    byte[] bytes = pack(ONE_COLUMN, places);

    assertThat(HexFormat.of().formatHex(bytes, 0, bytes.length - Integer.BYTES))
        .endsWith("d0" + "d8" + "5800024837" + "e11805" + "6001" + "5801023039");
    assertComesBack(ONE_COLUMN, places);
  }

  @Test
  void textsWithNumbersAtTheirEndsComeBack() throws IOException {
    List<String> stems = List.of("", "H", "H-", "é", "1a", "x".repeat(127), "x".repeat(128));
    List<String> texts = new ArrayList<>();
    String stem = "";
    for (int i = 0; i < 5000; i++) {
      stem = random.nextInt(4) == 0 ? stems.get(random.nextInt(stems.size())) : stem;
      StringBuilder text = new StringBuilder(stem);
      random.ints(random.nextInt(21), 0, 3).forEach(digit -> text.append("019".charAt(digit)));
      texts.add(text.toString());
    }
    assertComesBack(ONE_COLUMN, column(texts));
  }

  @Test
  void aTextThatRepeatsOnlyAfterManyOthersComesBack() throws IOException {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      texts.add("name " + (i < 1000 ? i : random.nextInt(400)));
    }
    assertComesBack(ONE_COLUMN, column(texts));
  }

  @Test
  void endlessNestingIsRefusedOnBothSides() {
    byte[] arrays = new byte[200_000];
    for (int i = 0; i < arrays.length; i += 2) {
      arrays[i] = (byte) (ValueKind.ARRAY.code() << ValueKind.RUN_BITS);
      arrays[i + 1] = 1;
    }
    Object[] itself = new Object[1];
    itself[0] = itself;

    assertThatIOException()
        .isThrownBy(() -> places(PackedRows.open(sealed(asOneValue(arrays)))))
        .withMessageContaining("too deep");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pack(ONE_COLUMN, column(List.<Object>of(itself, itself))))
        .withMessageContaining("64 deep");
  }

  @Test
  void refusalsNameTheirCause() {
    byte[] later = pack(ONE_COLUMN, List.of());
    later[3] = 2;

    assertThatIOException()
        .isThrownBy(() -> PackedRows.open(later))
        .withMessageContaining("version 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pack(ONE_COLUMN, column(List.of(Locale.ROOT))))
        .withMessageContainingAll("Größe", "java.util.Locale");
    assertThatExceptionOfType(Limits.ExceededException.class)
        .isThrownBy(() -> pack(ONE_COLUMN, column(List.of(new byte[Limits.MAX_PACKED_BYTES]))))
        .withMessageContaining("more than 67108864 bytes");
  }
}
