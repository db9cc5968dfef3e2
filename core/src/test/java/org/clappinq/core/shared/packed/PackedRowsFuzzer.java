package org.clappinq.core.shared.packed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clappinq.core.Position;

/**
 * What must hold for any bytes: they give rows or an {@link IOException}, and rows that were read
 * can be packed and read again.
 */
final class PackedRowsFuzzer {
  record Place(Position position, List<?> values) {}

  private PackedRowsFuzzer() {}

  static boolean isRead(byte[] bytes) throws IOException {
    PackedRows packed;
    List<Place> places;
    try {
      packed = PackedRows.open(bytes);
      places = places(packed);
    } catch (IOException refusal) {
      return false;
    }
    byte[] again = pack(packed.layout(), places);
    if (!Arrays.equals(again, pack(packed.layout(), places(PackedRows.open(again))))) {
      throw new AssertionError("The rows changed on their way");
    }
    return true;
  }

  static List<Place> places(PackedRows packed) throws IOException {
    return packed.unpack((position, values) -> new Place(position, new ArrayList<>(values)));
  }

  static byte[] pack(RowLayout layout, List<Place> places) {
    RowPacker packer = new RowPacker(layout);
    places.forEach(place -> packer.add(place.position(), place.values()));
    return packer.finish(0);
  }

  /** Puts a header for one row of one column before the bytes, which chance would seldom find. */
  static byte[] asOneValue(byte[] column) {
    ByteSink out = new ByteSink(0);
    out.writeFixed(0, Double.BYTES);
    for (int headerByte : new int[] {0, 0, 1, 0, 1, 0, 1, 2, 0, 0}) {
      out.writeByte(headerByte);
    }
    out.writeBlock(column);
    return Arrays.copyOf(out.array(), out.size());
  }

  /** Adds what a hostile sender would get right too. */
  static byte[] sealed(byte[] content) {
    ByteSink out = new ByteSink(0);
    out.writeFixed(PackedRows.MAGIC, PackedRows.MAGIC_BYTES);
    out.writeByte(PackedRows.VERSION);
    for (byte next : content) {
      out.writeByte(next);
    }
    out.writeFixed(PackedRows.checksum(out.array(), out.size()), Integer.BYTES);
    return Arrays.copyOf(out.array(), out.size());
  }
}
