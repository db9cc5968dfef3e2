package org.clappinq.formats.internal.pbf;

import com.google.protobuf.InvalidProtocolBufferException;
import crosby.binary.Fileformat.Blob;
import crosby.binary.Fileformat.BlobHeader;
import crosby.binary.Osmformat.HeaderBlock;
import crosby.binary.Osmformat.PrimitiveBlock;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Expansion;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.osm.OsmElement;
import org.clappinq.loader.shared.osm.OsmFile;
import org.jspecify.annotations.Nullable;

/** The blocks of a PBF file. The first pass notes what each holds, so that later ones can skip. */
public final class PbfFile implements OsmFile {
  /** The format's own limits. */
  private static final int LARGEST_HEADER = 64 << 10;

  private static final int LARGEST_BLOCK = 32 << 20;

  private static final Set<String> KNOWN_FEATURES =
      Set.of("OsmSchema-V0.6", "DenseNodes", "LocationsOnWays");

  /** A stretch of the file, and the type of blob that it is. */
  private record BlobSpan(String kind, long offset, int length) {
    long end() {
      return offset + length;
    }
  }

  private interface Blocks {
    @Nullable PbfBlock next() throws IOException;
  }

  private final Content content;
  private final Reading reading;
  private final long size;
  private final Map<OsmElement.Type, List<BlobSpan>> blocksOf = new HashMap<>();
  private long position;
  private long unpacked;

  /** Reads nothing yet. */
  public PbfFile(Content content, Reading reading) throws IOException {
    this.content = content;
    this.reading = reading;
    size = content.channel().size();
  }

  @Override
  public Pass tagged() {
    return elements(this::nextUnseen, PbfBlock::tagged);
  }

  private @Nullable PbfBlock nextUnseen() throws IOException {
    while (position < size) {
      BlobSpan extent = extentAt(position);
      position = extent.end();
      byte[] bytes = unpack(extent);
      unpacked += bytes.length;
      Expansion.check(unpacked, position, reading);
      if (extent.kind().equals("OSMHeader")) {
        requireKnown(HeaderBlock.parseFrom(bytes));
      } else if (extent.kind().equals("OSMData")) {
        PbfBlock block = new PbfBlock(PrimitiveBlock.parseFrom(bytes), reading);
        block
            .types()
            .forEach(
                type -> blocksOf.computeIfAbsent(type, first -> new ArrayList<>()).add(extent));
        return block;
      } else {
        throw damaged();
      }
    }
    return null;
  }

  @Override
  public Pass select(OsmElement.Type type, LongPredicate ids) {
    Iterator<BlobSpan> extents = blocksOf.getOrDefault(type, List.of()).iterator();
    return elements(
        () ->
            extents.hasNext()
                ? new PbfBlock(PrimitiveBlock.parseFrom(unpack(extents.next())), reading)
                : null,
        block -> block.select(type, ids));
  }

  private interface Choice {
    List<OsmElement> from(PbfBlock block) throws InputException;
  }

  private Pass elements(Blocks blocks, Choice choice) {
    Queue<OsmElement> ready = new ArrayDeque<>();
    return () -> {
      try {
        while (ready.isEmpty()) {
          PbfBlock block = blocks.next();
          if (block == null) {
            return null;
          }
          ready.addAll(choice.from(block));
        }
        return ready.remove();
      } catch (InvalidProtocolBufferException | RuntimeException e) {
        throw damaged();
      }
    };
  }

  private void requireKnown(HeaderBlock header) throws InputException {
    for (String feature : header.getRequiredFeaturesList()) {
      if (feature.equals("HistoricalInformation")) {
        throw reading.fault(
            "it holds every past version of the map. Take the latest with: osmium time-filter FILE -o out.osm.pbf");
      }
      if (!KNOWN_FEATURES.contains(feature)) {
        throw reading.fault(
            "it needs the feature "
                + Printable.brief(feature)
                + ". Convert it with: osmium cat FILE -o out.osm.pbf");
      }
    }
  }

  private BlobSpan extentAt(long offset) throws IOException {
    int length = ByteBuffer.wrap(bytes(offset, Integer.BYTES, Integer.BYTES)).getInt();
    BlobHeader header = BlobHeader.parseFrom(bytes(offset + Integer.BYTES, length, LARGEST_HEADER));
    return new BlobSpan(header.getType(), offset + Integer.BYTES + length, header.getDatasize());
  }

  private byte[] bytes(long offset, int length, int most) throws IOException {
    if (length < 0 || length > most || offset + length > size) {
      throw damaged();
    }
    return content.at(offset, length);
  }

  private byte[] unpack(BlobSpan extent) throws IOException {
    Blob blob = Blob.parseFrom(bytes(extent.offset(), extent.length(), LARGEST_BLOCK));
    if (blob.hasRaw()) {
      return blob.getRaw().toByteArray();
    }
    if (blob.getRawSize() > LARGEST_BLOCK) {
      throw reading.pastLimit("a block", LARGEST_BLOCK, "byte");
    }
    byte[] block = new byte[blob.getRawSize()];
    int filled =
        switch (blob.getDataCase()) {
          case ZLIB_DATA -> inflate(blob.getZlibData().toByteArray(), block);
          case LZ4_DATA ->
              new Lz4Decompressor()
                  .decompress(
                      blob.getLz4Data().toByteArray(),
                      0,
                      blob.getLz4Data().size(),
                      block,
                      0,
                      block.length);
          case ZSTD_DATA ->
              new ZstdDecompressor()
                  .decompress(
                      blob.getZstdData().toByteArray(),
                      0,
                      blob.getZstdData().size(),
                      block,
                      0,
                      block.length);
          default -> -1;
        };
    if (filled != block.length) {
      throw damaged();
    }
    return block;
  }

  /** Returns -1 unless the stream ends, with a right checksum, where the block does. */
  private static int inflate(byte[] packed, byte[] block) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      int filled = inflater.inflate(block);
      return inflater.inflate(new byte[1]) == 0 && inflater.finished() ? filled : -1;
    } catch (DataFormatException e) {
      return -1;
    } finally {
      inflater.end();
    }
  }

  private InputException damaged() {
    return reading.damaged("PBF file");
  }

  @Override
  public String description() {
    return "OSM PBF";
  }
}
