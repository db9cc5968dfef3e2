package org.clappinq.formats.internal.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.clappinq.loader.shared.Content;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, each read when the one before is used up. */
final class ChunkPages implements PageReader {
  private final ColumnMetaData chunk;
  private final Codecs codecs;
  private final InputStream bytes;
  private @Nullable PageHeader peeked;

  ChunkPages(Content content, ColumnMetaData chunk, Codecs codecs) {
    this.chunk = chunk;
    this.codecs = codecs;
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    bytes = content.open(dictionary > 0 && dictionary < data ? dictionary : data);
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = Util.readPageHeader(bytes);
      if (!header.isSetDictionary_page_header()) {
        peeked = header;
        return null;
      }
      DictionaryPageHeader page = header.getDictionary_page_header();
      if (page.getNum_values() > header.getUncompressed_page_size()) {
        throw new IOException("A dictionary has more values than bytes");
      }
      return new DictionaryPage(unpack(header), page.getNum_values(), encoding(page.getEncoding()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader header = peeked != null ? peeked : Util.readPageHeader(bytes);
      peeked = null;
      if (header.isSetData_page_header_v2()) {
        return secondVersion(header);
      }
      DataPageHeader page = header.getData_page_header();
      return new DataPageV1(
          unpack(header),
          page.getNum_values(),
          header.getUncompressed_page_size(),
          null,
          encoding(page.getRepetition_level_encoding()),
          encoding(page.getDefinition_level_encoding()),
          encoding(page.getEncoding()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Here the levels come first, and are never packed. */
  private DataPage secondVersion(PageHeader header) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    byte[] body = body(header);
    CompressionCodec codec =
        page.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED;
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(page.getEncoding()),
        BytesInput.from(
            codecs.unpack(codec, body, levels, header.getUncompressed_page_size() - levels)),
        null);
  }

  private BytesInput unpack(PageHeader header) throws IOException {
    return BytesInput.from(
        codecs.unpack(chunk.getCodec(), body(header), 0, header.getUncompressed_page_size()));
  }

  private byte[] body(PageHeader header) throws IOException {
    long stated = chunk.getTotal_uncompressed_size(); // Some writers leave it at zero.
    if (header.getCompressed_page_size() > chunk.getTotal_compressed_size()
        || (stated > 0 && header.getUncompressed_page_size() > stated)) {
      throw new IOException("A page is larger than its column");
    }
    byte[] body = bytes.readNBytes(header.getCompressed_page_size());
    CRC32 checksum = new CRC32();
    checksum.update(body);
    if (body.length != header.getCompressed_page_size()
        || (header.isSetCrc() && header.getCrc() != (int) checksum.getValue())) {
      throw new IOException("A page is cut short or fails its checksum");
    }
    return body;
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stated) {
    return Encoding.valueOf(stated.name());
  }
}
