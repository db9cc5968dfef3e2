package org.clappinq.loader.internal.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.clappinq.core.shared.math.HilbertCurve;
import org.clappinq.core.shared.math.RadixSort;

/**
 * As many records of {@link SpooledRow}s as are sorted at once. They lie in blocks, so the run
 * grows and is sorted without a second copy of itself.
 */
final class Run {
  /** A row's index fits beside its place on the curve in one long. */
  private static final int INDEX_BITS = Long.SIZE - 1 - HilbertCurve.BITS;

  private static final int FIRST_BLOCK_BYTES = 1 << 16;

  /** With its header, such an array fills whole regions of the default collector. */
  private static final int LARGEST_BLOCK_BYTES = (4 << 20) - 64;

  /** Sorted records are gathered by this much, which the processor's cache holds. */
  private static final int GATHERED_BYTES = 1 << 16;

  private static final int READ_AHEAD = 64;

  /** Each is full up to its position. */
  private final List<ByteBuffer> blocks;

  private int rows;
  private int bytes;

  Run() {
    this(new ArrayList<>(), 0);
  }

  /** Takes up blocks that hold what {@link #asAdded} gave before, for sorting. */
  Run(List<ByteBuffer> blocks, int rows) {
    this.blocks = blocks;
    this.rows = rows;
  }

  int rows() {
    return rows;
  }

  boolean isFull(int maxBytes) {
    return bytes >= maxBytes || rows == (1 << INDEX_BITS);
  }

  /** Returns the block to which one more record must now be written. */
  ByteBuffer roomFor(int length) {
    if (blocks.isEmpty() || blocks.get(blocks.size() - 1).remaining() < length) {
      int usual = Math.max(FIRST_BLOCK_BYTES, Math.min(bytes / 2, LARGEST_BLOCK_BYTES));
      blocks.add(ByteBuffer.allocate(Math.max(length, usual)));
      bytes += unusedBefore(blocks.size() - 1);
    }
    rows++;
    bytes += length;
    return blocks.get(blocks.size() - 1);
  }

  private int unusedBefore(int block) {
    return block == 0 ? 0 : blocks.get(block - 1).remaining();
  }

  /** Returns the records in buffers, none of which is empty. */
  Iterable<ByteBuffer> asAdded() {
    return () -> blocks.stream().map(block -> block.slice(0, block.position())).iterator();
  }

  /**
   * Returns the records in the order of the curve; those in one of its cells keep their order. A
   * buffer is good until the next is taken.
   */
  Iterable<ByteBuffer> sorted(HilbertCurve curve) {
    long[] addresses = new long[rows];
    long[] order = new long[rows];
    for (int b = 0, i = 0; b < blocks.size(); b++) {
      ByteBuffer block = blocks.get(b);
      for (int at = 0; at < block.position(); at += SpooledRow.lengthOf(block, at), i++) {
        addresses[i] = ((long) b << Integer.SIZE) | at;
        order[i] = (SpooledRow.placeOf(block, at, curve) << INDEX_BITS) | i;
      }
    }
    RadixSort.sort(order, rows);
    for (int i = 0; i < rows; i++) {
      order[i] = addresses[(int) (order[i] & ((1 << INDEX_BITS) - 1))];
    }
    return () -> new Gathering(order);
  }

  /** Copies scattered records side by side. */
  private final class Gathering implements Iterator<ByteBuffer> {
    private final ByteBuffer gathered = ByteBuffer.allocate(GATHERED_BYTES);
    private final long[] addresses;
    private final int[] lengths = new int[READ_AHEAD];
    private int done;
    private int measured;

    Gathering(long[] addresses) {
      this.addresses = addresses;
    }

    @Override
    public boolean hasNext() {
      return done < addresses.length;
    }

    @Override
    public ByteBuffer next() {
      for (gathered.clear(); hasNext(); done++) {
        ByteBuffer block = blocks.get((int) (addresses[done] >>> Integer.SIZE));
        int at = (int) addresses[done];
        if (done == measured) {
          measureAhead();
        }
        int length = lengths[done % READ_AHEAD];
        if (length <= gathered.remaining()) {
          gathered.put(block.array(), block.arrayOffset() + at, length);
        } else if (gathered.position() > 0) {
          break;
        } else {
          done++;
          return block.slice(at, length);
        }
      }
      return gathered.flip();
    }

    /** A loop this tight waits for its cache misses all at once. */
    private void measureAhead() {
      for (int end = Math.min(addresses.length, done + READ_AHEAD); measured < end; measured++) {
        ByteBuffer block = blocks.get((int) (addresses[measured] >>> Integer.SIZE));
        lengths[measured % READ_AHEAD] = SpooledRow.lengthOf(block, (int) addresses[measured]);
      }
    }
  }
}
