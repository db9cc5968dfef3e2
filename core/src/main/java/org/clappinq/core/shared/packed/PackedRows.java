package org.clappinq.core.shared.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Packed rows whose checksum and header have been read. That costs next to nothing, so a server can
 * look at them and pass the bytes on. Thread-safe, as long as nobody changes the bytes.
 */
public final class PackedRows {
  /** What HTTP calls these bytes. */
  public static final String MEDIA_TYPE = "application/vnd.clappinq.rows";

  /** The letters CQR. */
  static final int MAGIC = 0x525143;

  static final int MAGIC_BYTES = 3;
  static final int VERSION = 1;

  /**
   * Makes the caller's kind of row.
   *
   * @param <R> that kind
   */
  public interface RowMaker<R> {
    /** Returns a row. It may keep the values, which are {@link UnpackedValues}. */
    R make(Position position, List<@Nullable Object> values);
  }

  private final byte[] bytes;
  private final double radius;
  private final boolean standIns;
  private final RowLayout layout;
  private final int size;
  private final ByteSource body;

  private PackedRows(byte[] bytes, ByteSource in) {
    this.bytes = bytes;
    radius =
        Limits.checkDistance("the radius", Double.longBitsToDouble(in.readFixed(Double.BYTES)));
    standIns = in.readByte() != 0;
    int srid = in.readInt();
    List<String> columns = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      columns.add(new String(in.readBlock(), UTF_8));
    }
    int geometryColumn = in.readInt();
    List<Integer> keyColumns = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      keyColumns.add(in.readInt());
    }
    layout = new RowLayout(srid, columns, geometryColumn, keyColumns);
    size = Limits.checkRows(in.readCount());
    body = in;
  }

  /**
   * Opens bytes, without copying them.
   *
   * @throws IOException if they are no packed rows, are damaged, or are of a later version
   */
  public static PackedRows open(byte[] bytes) throws IOException {
    int end = bytes.length - Integer.BYTES;
    ByteSource in = new ByteSource(bytes, 0, end);
    if (end <= MAGIC_BYTES || in.readFixed(MAGIC_BYTES) != MAGIC) {
      throw new IOException("These bytes are not Clappinq's packed rows");
    }
    int version = in.readByte();
    if (version != VERSION) {
      throw new IOException(
          "These rows are packed in version " + version + "; this Clappinq reads " + VERSION);
    }
    try {
      Limits.checkPackedBytes(bytes.length);
      if (new ByteSource(bytes, end, bytes.length).readFixed(Integer.BYTES)
          != checksum(bytes, end)) {
        throw new IllegalArgumentException("they are cut off or changed");
      }
      return new PackedRows(bytes, in);
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw damaged(e);
    }
  }

  static long checksum(byte[] bytes, int count) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, count);
    return sum.getValue();
  }

  /** Returns the bytes that were opened, which must not be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the columns and their roles. */
  public RowLayout layout() {
    return layout;
  }

  /** Returns the known radius, or 0 for rows that have none. */
  public double radius() {
    return radius;
  }

  /** Tests whether some value stands in for one of the driver's own, as text for an interval. */
  public boolean hasStandIns() {
    return standIns;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /**
   * Reads the rows anew.
   *
   * @throws IOException if they are damaged
   */
  public UnpackedRows unpack() throws IOException {
    try {
      return new UnpackedRows(layout, size, body.rest());
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw damaged(e);
    }
  }

  /**
   * Returns the rows in their order, read anew.
   *
   * @throws IOException if they are damaged, or the maker calls one an illegal argument
   */
  public <R> List<R> unpack(RowMaker<R> maker) throws IOException {
    return make(unpack(), maker);
  }

  /** Does the same with rows that are read already. */
  public static <R> List<R> make(UnpackedRows rows, RowMaker<R> maker) throws IOException {
    List<R> made = new ArrayList<>(rows.size());
    try {
      for (int row = 0; row < rows.size(); row++) {
        made.add(maker.make(new Position(rows.x(row), rows.y(row)), rows.values(row)));
      }
    } catch (IllegalArgumentException e) {
      throw damaged(e);
    }
    return made;
  }

  private static IOException damaged(RuntimeException cause) {
    return new IOException("The packed rows are damaged: " + cause.getMessage(), cause);
  }
}
