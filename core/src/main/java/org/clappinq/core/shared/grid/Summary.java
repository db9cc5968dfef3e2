package org.clappinq.core.shared.grid;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;

/**
 * Roughly how many rows the cells of the grid hold: a tree that is deepest where rows are thickest.
 * A row of many vertices weighs as several. Immutable.
 *
 * <p>The encoding, at most {@link #MAX_BYTES} long and big-endian, is:
 *
 * <pre>
 * byte     1, the version
 * byte     0 for the plane, 1 for the sphere
 * long     the weight of the world, exact
 * node     the world's
 * int      CRC-32 of all the bytes before it
 *
 * node:    byte  its share s in the low 7 bits; the top bit is set if it is split
 *          then, if it is split,
 *          byte  a bit for each child that has rows, the lowest for the first in the grid's order
 *          node  for each of those children
 * </pre>
 *
 * <p>A node weighs its parent's weight times 2^(-s/8), which is the true weight rounded up. Within
 * a node that is not split, rows are taken to lie evenly.
 */
public final class Summary {
  /** The longest encoding. */
  public static final int MAX_BYTES = 4096;

  static final int FRAME_BYTES = 2 + Long.BYTES + Integer.BYTES;
  static final int SPLIT = 0x80;
  static final int LEAST_SHARE = 0x7f;

  private static final int VERSION = 1;

  /** A cell with its weight. */
  public static final class Node {
    private final GridCell cell;
    private final double weight;
    private final double side;
    private final double childSide;

    /** Empty where the summary says no more. */
    private final List<Node> listed;

    /** Made when first needed. Threads may each make one, as all are equal and immutable. */
    private @Nullable List<Node> evenly;

    private Node(GridCell cell, double weight, List<Node> listed) {
      this.cell = cell;
      this.weight = weight;
      this.listed = listed;
      this.side = cell.side();
      this.childSide = cell.childSide();
    }

    /** Returns {@link GridCell#side}. */
    public double side() {
      return side;
    }

    /** Returns {@link GridCell#childSide}. */
    public double childSide() {
      return childSide;
    }

    /** Tests whether the summary says how the rows lie among the children. */
    public boolean isDetailed() {
      return !listed.isEmpty();
    }

    /** Returns the cell. */
    public GridCell cell() {
      return cell;
    }

    /** Returns about how many rows the cell holds. */
    public double weight() {
      return weight;
    }

    /** Returns a node for each of {@link GridCell#children}. */
    public List<Node> children() {
      if (!listed.isEmpty()) {
        return listed;
      }
      List<Node> children = evenly;
      if (children == null) {
        List<GridCell> cells = cell.children();
        List<Node> made = new ArrayList<>(cells.size());
        for (GridCell child : cells) {
          made.add(new Node(child, weight / cells.size(), Collections.emptyList()));
        }
        children = List.copyOf(made);
        evenly = children;
      }
      return children;
    }

    /** Returns the child that owns a position of this cell. */
    public Node childAt(Position position) {
      List<Node> children = children();
      return children.get(cell.indexAt(position, children.size(), i -> children.get(i).cell));
    }
  }

  private final byte[] bytes;
  private final Node world;

  private Summary(byte[] bytes, Node world) {
    this.bytes = bytes;
    this.world = world;
  }

  /**
   * Reads an encoding, which may come from anyone.
   *
   * @throws IllegalArgumentException if it is damaged, too long or of a later version
   */
  public static Summary decode(byte[] encoded) {
    if (encoded.length <= FRAME_BYTES || encoded.length > MAX_BYTES) {
      throw damaged("it has " + encoded.length + " bytes");
    }
    if (encoded[0] != VERSION) {
      throw new IllegalArgumentException(
          "The summary is of version "
              + (encoded[0] & 0xff)
              + ", but this release reads "
              + VERSION);
    }
    byte[] bytes = encoded.clone();
    int end = bytes.length - Integer.BYTES;
    if (ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
      throw damaged("its checksum is wrong");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, 1, end - 1);
    int metric = in.get();
    long total = in.getLong();
    if (metric < 0 || metric > 1 || total < 0) {
      throw damaged("its header is wrong");
    }
    Node world =
        read(in, GridCell.world(metric == 0 ? Metric.PLANE : Metric.SPHERE), (double) total);
    if (in.hasRemaining()) {
      throw damaged("bytes follow its tree");
    }
    return new Summary(bytes, world);
  }

  /** Reads an encoding, and also refuses one that is for another metric. */
  public static Summary decode(byte[] encoded, Metric metric) {
    Summary summary = decode(encoded);
    if (summary.world.cell.metric() != metric) {
      throw damaged("it is not for the table's reference system");
    }
    return summary;
  }

  private static Node read(ByteBuffer in, GridCell cell, double parentWeight) {
    int head = next(in);
    double weight = shareOf(parentWeight, head & LEAST_SHARE);
    if (head < SPLIT) {
      return new Node(cell, weight, Collections.emptyList());
    }
    if (!cell.hasChildren()) {
      throw damaged("it is deeper than the grid");
    }
    int occupied = next(in);
    List<Node> children = new ArrayList<>();
    for (GridCell child : cell.children()) {
      children.add(
          (occupied & 1) == 0
              ? new Node(child, 0, Collections.emptyList())
              : read(in, child, weight));
      occupied >>= 1;
    }
    if (occupied != 0) {
      throw damaged("it names a cell that the grid does not have");
    }
    return new Node(cell, weight, Collections.unmodifiableList(children));
  }

  private static int next(ByteBuffer in) {
    if (!in.hasRemaining()) {
      throw damaged("its tree is cut off");
    }
    return in.get() & 0xff;
  }

  private static IllegalArgumentException damaged(String how) {
    return new IllegalArgumentException("The summary is damaged: " + how);
  }

  /** Returns the summary with these encoded nodes. */
  static Summary of(Metric metric, long total, byte[] nodes) {
    ByteBuffer out = ByteBuffer.allocate(FRAME_BYTES + nodes.length);
    out.put((byte) VERSION).put((byte) (metric == Metric.PLANE ? 0 : 1)).putLong(total).put(nodes);
    out.putInt(checksum(out.array(), out.position()));
    return decode(out.array());
  }

  static double shareOf(double parentWeight, int share) {
    return parentWeight * StrictMath.pow(2, -share / 8.0);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  /** Returns the encoding. */
  public byte[] encode() {
    return bytes.clone();
  }

  /** Returns the node of a cell. */
  public Node nodeOf(GridCell cell) {
    Node node = world;
    while (node.cell.level() < cell.level()) {
      node = node.childAt(new Position(cell.minX(), cell.minY()));
    }
    return node;
  }

  /** Returns the node of the whole space. */
  public Node world() {
    return world;
  }
}
