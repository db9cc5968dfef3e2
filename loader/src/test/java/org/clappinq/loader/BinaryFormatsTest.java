package org.clappinq.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.bytes;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.clappinq.core.Position;
import org.h2gis.functions.io.shp.internal.ShapeType;
import org.h2gis.functions.io.shp.internal.ShapefileWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;
import org.wololo.flatgeobuf.ColumnMeta;
import org.wololo.flatgeobuf.Constants;
import org.wololo.flatgeobuf.GeometryConversions;
import org.wololo.flatgeobuf.HeaderMeta;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.GeometryType;

class BinaryFormatsTest {
  private static final String RING =
      "MULTIPOLYGON(((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 8 1, 8 8, 1 8, 1 1)))";

  @TempDir Path folder;
  private Charset page = Charset.forName("windows-1250");

  /** Writes a shapefile whose records have NAME C(8), ID N(20), SINCE D and AREA N(24,15). */
  private Path shapefile(ShapeType type, List<String> shapes, List<String> records)
      throws Exception {
    try (FileChannel shp = create("a.shp");
        FileChannel shx = create("a.shx")) {
      ShapefileWriter writer = new ShapefileWriter(shp, shx);
      writer.writeHeaders(type);
      for (String shape : shapes) {
        writer.writeGeometry(new WKTReader().read(shape));
      }
      writer.writeHeaders(type);
      writer.close();
    }
    ByteBuffer dbf = ByteBuffer.allocate(161 + 61 * records.size()).order(ByteOrder.LITTLE_ENDIAN);
    dbf.putInt(0x01017803)
        .putInt(records.size())
        .putShort((short) 161)
        .putShort((short) 61)
        .position(32);
    for (String field : List.of("NAME C 8", "ID N 20", "SINCE D 8", "AREA N 24")) {
      String[] part = field.split(" ");
      dbf.put(Arrays.copyOf(part[0].getBytes(UTF_8), 11)).put((byte) part[1].charAt(0)).putInt(0);
      dbf.put(Arrays.copyOf(new byte[] {Byte.parseByte(part[2])}, 16));
    }
    dbf.put((byte) 13);
    for (String record : records) {
      // Fields are so many bytes wide, whatever the page.
      Object[] values = new String(record.getBytes(page), ISO_8859_1).split(",", -1);
      dbf.put(String.format("%1s%-8s%20s%8s%24s", values).getBytes(ISO_8859_1));
    }
    Files.write(folder.resolve("a.DBF"), dbf.array());
    return folder.resolve("a.shp");
  }

  private FileChannel create(String name) throws IOException {
    return FileChannel.open(
        folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private Path points() throws Exception {
    return shapefile(
        ShapeType.POINT,
        List.of("POINT(24.9 60.1)", "POINT(1 2)", "POINT(24.8 60.2)"),
        List.of(
            ",č,9007199254740993,20240229,385123.123456789995544",
            "*,Deleted,1,,",
            ",12,********,,"));
  }

  @Test
  void shapefileKeepsDatesAndLongIdsAndDropsDeletedRecords() throws Exception {
    Files.writeString(folder.resolve("a.cpg"), "ANSI 1250\r\n");

    Parsed parsed = Parsed.of(Source.of(points()));

    assertThat(parsed.positions)
        .containsExactly(new Position(24.9, 60.1), new Position(24.8, 60.2));
    assertThat(parsed.column("NAME")).containsExactly("č", "12");
    assertThat(parsed.column("ID")).containsExactly(9_007_199_254_740_993L, null);
    assertThat(parsed.column("SINCE")).containsExactly(LocalDate.of(2024, 2, 29), null);
    assertThat(parsed.column("AREA")).containsExactly(385_123.12345679, null);
    assertThat(parsed.notices).singleElement().asString().contains("No SRID is stated");
  }

  private Parsed named(String name, String charset, String cpg, int languageByte) throws Exception {
    page = Charset.forName(charset);
    Path file = shapefile(ShapeType.POINT, List.of("POINT(1 2)"), List.of("," + name + ",1,,"));
    byte[] table = Files.readAllBytes(folder.resolve("a.DBF"));
    table[29] = (byte) languageByte;
    Files.write(folder.resolve("a.DBF"), table);
    Files.writeString(folder.resolve("a.cpg"), cpg);
    return Parsed.of(Source.of(file));
  }

  @ParameterizedTest
  @CsvSource({
    "鶯籠檜①,windows-31j,932,0",
    "鶯籠檜,windows-31j,CP932,0",
    "鶯籠檜,windows-31j,'',0x13",
    "똠방각하,x-windows-949,949,0",
    "똠방,x-windows-949,'',0x4E",
    "碁恒€,x-windows-950,950,0",
    "سوق,windows-1256,'',0x7E"
  })
  void aCodePageMeansWindowsTable(String name, String charset, String cpg, int languageByte)
      throws Exception {
    assertThat(named(name, charset, cpg, languageByte).column("NAME")).containsExactly(name);
  }

  @ParameterizedTest
  @CsvSource({"Müller,windows-1252,UTF-8", "Café,windows-1252,UTF-8", "Müller,UTF-8,1252"})
  void theBytesOverruleAWrongCpgFileWithANotice(String name, String charset, String cpg)
      throws Exception {
    Parsed parsed = named(name, charset, cpg, 0);

    assertThat(parsed.column("NAME")).containsExactly(name);
    assertThat(parsed.notices)
        .anyMatch(notice -> notice.contains(".cpg") && notice.contains(charset));
  }

  @Test
  void aMultiPatchShapefileIsNamed() throws Exception {
    Path file = points();
    byte[] shapes = Files.readAllBytes(file);
    shapes[32] = 31;

    assertRefused(Source.of(Files.write(file, shapes)), "MultiPatch", "ogr2ogr");
  }

  @Test
  void zippedShapefileBringsItsProjection() throws Exception {
    shapefile(ShapeType.POLYGON, List.of(RING), List.of(",A,1,,"));
    Files.writeString(folder.resolve("a.prj"), "PROJCS[\"x\",AUTHORITY[\"EPSG\",\"3067\"]]");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      for (String name : List.of("a.DBF", "a.prj", "a.shp", "a.shx")) {
        zip.putNextEntry(new ZipEntry("export/" + name));
        Files.copy(folder.resolve(name), zip);
      }
    }

    Parsed parsed = Parsed.of(bytes(packed.toByteArray()));

    assertThat(parsed.srid).isEqualTo(3067);
    assertInRing(parsed.positions.get(0));
  }

  @ParameterizedTest
  @CsvSource({"a.shp,120", "a.shx,50", "a.shx,110", "a.DBF,200", "a.DBF,10"})
  void refusesAShapefileWithAPartCutShortOrMissing(String part, int length) throws Exception {
    Path file = points();
    Files.write(
        folder.resolve(part), Arrays.copyOf(Files.readAllBytes(folder.resolve(part)), length));
    assertRefused(Source.of(file), "again");

    Files.delete(folder.resolve("a.shx"));
    assertRefused(Source.of(file), ".shx file is missing");
  }

  @Test
  void flatGeobufGivesTypedValuesAndMixedShapes() throws Exception {
    byte[] file = flatGeobuf("POINT(385123 6672123)", RING);

    Parsed parsed = Parsed.of(bytes(file));

    assertThat(parsed.srid).isEqualTo(3067);
    assertThat(parsed.positions).hasSize(2).startsWith(new Position(385_123, 6_672_123));
    assertInRing(parsed.positions.get(1));
    assertThat(parsed.column("STRING")).startsWith("10115");
    assertThat(parsed.column("UINT")).startsWith(4_294_967_295L);
    assertRefused(bytes(Arrays.copyOf(file, file.length - 3)), "cut short");
    assertRefused(
        bytes(Arrays.copyOf(file, flatGeobuf("POINT(385123 6672123)").length)), "cut short");
  }

  private static byte[] flatGeobuf(String... shapes) throws Exception {
    HeaderMeta header = new HeaderMeta();
    header.name = "places";
    header.srid = 3067;
    header.featuresCount = shapes.length;
    header.columns = new ArrayList<>();
    for (int type : new int[] {ColumnType.String, ColumnType.UInt}) {
      ColumnMeta column = new ColumnMeta();
      column.name = ColumnType.name(type);
      column.type = (byte) type;
      header.columns.add(column);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(Constants.MAGIC_BYTES);
    HeaderMeta.write(header, file, new FlatBufferBuilder());
    ByteBuffer values = ByteBuffer.allocate(17).order(ByteOrder.LITTLE_ENDIAN);
    values
        .putShort((short) 0)
        .putInt(5)
        .put("10115".getBytes(UTF_8))
        .putShort((short) 1)
        .putInt(-1);
    for (String shape : shapes) {
      FlatBufferBuilder builder = new FlatBufferBuilder();
      int geometry =
          GeometryConversions.serialize(
              builder, new WKTReader().read(shape), (byte) GeometryType.Unknown);
      builder.finishSizePrefixed(
          Feature.createFeature(
              builder, geometry, Feature.createPropertiesVector(builder, values.array()), 0));
      file.write(builder.sizedByteArray());
    }
    return file.toByteArray();
  }

  private static void assertInRing(Position point) throws Exception {
    Geometry ring = new WKTReader().read(RING);
    assertThat(ring.contains(ring.getFactory().createPoint(new Coordinate(point.x(), point.y()))))
        .isTrue();
  }
}
