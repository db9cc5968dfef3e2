package org.clappinq.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.airlift.compress.Compressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * Writes made-up places as GeoParquet with zstd. Debian's GDAL cannot, and Apache's needs Hadoop.
 */
final class GeoParquetFile {
  /** A page to a row group, of about the megabyte that writers aim for. */
  private static final int GROUP_ROWS = 50_000;

  private static final String NOTE =
      """
      {"version": "1.1.0", "primary_column": "geometry",
       "columns": {"geometry": {"encoding": "WKB", "geometry_types": ["Point"]}}}\
      """;

  private record Attribute(String name, boolean isText, Function<MadeUpPlace, byte[]> value) {}

  private static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute("name", true, place -> place.name().getBytes(UTF_8)),
          new Attribute("amenity", true, place -> place.amenity().getBytes(UTF_8)),
          new Attribute("geometry", false, GeoParquetFile::wkb));

  private GeoParquetFile() {}

  static void write(Path path, int rows) throws IOException {
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("place").setNum_children(ATTRIBUTES.size()));
    for (Attribute attribute : ATTRIBUTES) {
      schema.add(
          new SchemaElement(attribute.name())
              .setType(Type.BYTE_ARRAY)
              .setRepetition_type(FieldRepetitionType.REQUIRED)
              .setConverted_type(attribute.isText() ? ConvertedType.UTF8 : null));
    }
    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      OutputStream out = Channels.newOutputStream(file);
      out.write("PAR1".getBytes(UTF_8));
      List<RowGroup> groups = new ArrayList<>();
      for (int first = 1; first <= rows; first += GROUP_ROWS) {
        int count = Math.min(GROUP_ROWS, rows + 1 - first);
        List<ColumnChunk> chunks = new ArrayList<>();
        long start = file.position();
        for (Attribute attribute : ATTRIBUTES) {
          chunks.add(writePage(file, attribute, first, count));
        }
        groups.add(new RowGroup(chunks, file.position() - start, count));
      }
      FileMetaData footer = new FileMetaData(1, schema, rows, groups);
      footer.addToKey_value_metadata(new KeyValue("geo").setValue(NOTE));
      long start = file.position();
      Util.writeFileMetaData(footer, out);
      out.write(littleEndian(Integer.BYTES).putInt((int) (file.position() - start)).array());
      out.write("PAR1".getBytes(UTF_8));
    }
  }

  private static ColumnChunk writePage(FileChannel file, Attribute attribute, int first, int count)
      throws IOException {
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    for (int number = first; number < first + count; number++) {
      byte[] value = attribute.value().apply(MadeUpPlace.numbered(number));
      values.write(littleEndian(Integer.BYTES).putInt(value.length).array());
      values.write(value);
    }
    Compressor zstd = new ZstdCompressor();
    byte[] packed = new byte[zstd.maxCompressedLength(values.size())];
    int length = zstd.compress(values.toByteArray(), 0, values.size(), packed, 0, packed.length);
    long start = file.position();
    OutputStream out = Channels.newOutputStream(file);
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, values.size(), length)
            .setData_page_header(
                new DataPageHeader(count, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        out);
    long header = file.position() - start;
    out.write(packed, 0, length);
    return new ColumnChunk(start)
        .setMeta_data(
            new ColumnMetaData(
                Type.BYTE_ARRAY,
                List.of(Encoding.PLAIN),
                List.of(attribute.name()),
                CompressionCodec.ZSTD,
                count,
                header + values.size(),
                header + length,
                start));
  }

  private static byte[] wkb(MadeUpPlace place) {
    return littleEndian(21)
        .put((byte) 1)
        .putInt(1)
        .putDouble(place.lon())
        .putDouble(place.lat())
        .array();
  }

  private static ByteBuffer littleEndian(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
