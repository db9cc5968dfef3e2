package org.clappinq.formats.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.clappinq.loader.shared.Expansion;
import org.clappinq.loader.shared.Reading;

/** Unpacks the pages of one file, within the limit on expansion. */
final class Codecs {
  private static final String CONVERT =
      " Convert it with pyarrow: parquet.write_table(parquet.read_table('FILE'), 'out.parquet')";

  private final Reading reading;
  private final Decompressor zstd = new ZstdDecompressor();
  private final long fileSize;
  private long unpacked;

  Codecs(long fileSize, Reading reading) {
    this.fileSize = fileSize;
    this.reading = reading;
  }

  /** Unpacks the bytes from an offset on, which must give exactly the stated length. */
  byte[] unpack(CompressionCodec codec, byte[] packed, int offset, int length) throws IOException {
    unpacked += length;
    Expansion.check(unpacked, fileSize, reading);
    if (codec == CompressionCodec.UNCOMPRESSED || length == 0) {
      return offset == 0 ? packed : Arrays.copyOfRange(packed, offset, packed.length);
    }
    int size = packed.length - offset;
    byte[] page = new byte[length];
    int filled =
        switch (codec) {
          case SNAPPY -> new SnappyDecompressor().decompress(packed, offset, size, page, 0, length);
          case ZSTD -> unzstd(packed, offset, page);
          case LZ4_RAW -> new Lz4Decompressor().decompress(packed, offset, size, page, 0, length);
          case GZIP ->
              fill(
                  page,
                  new GZIPInputStream(new ByteArrayInputStream(packed, offset, size), 1 << 14));
          case BROTLI ->
              fill(page, new BrotliInputStream(new ByteArrayInputStream(packed, offset, size)));
          default ->
              throw reading.fault(
                  "it is packed with "
                      + codec
                      + ", and only Snappy, zstd, gzip, Brotli and raw LZ4 are read."
                      + CONVERT);
        };
    if (filled != length) {
      throw Footer.damaged(reading);
    }
    return page;
  }

  private int unzstd(byte[] packed, int offset, byte[] page) throws IOException {
    try {
      return zstd.decompress(packed, offset, packed.length - offset, page, 0, page.length);
    } catch (MalformedInputException e) {
      if (String.valueOf(e.getMessage()).startsWith("Window size too large")) {
        throw reading.fault("it is packed with zstd's largest windows, past 8 MB." + CONVERT);
      }
      throw e;
    }
  }

  /** Reads to the very end, where the checksum is. */
  private static int fill(byte[] page, InputStream unpacking) throws IOException {
    try (unpacking) {
      int filled = unpacking.readNBytes(page, 0, page.length);
      return unpacking.read() < 0 ? filled : -1;
    }
  }
}
