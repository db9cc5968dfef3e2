package org.clappinq.loader.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.clappinq.core.shared.math.HilbertCurve;
import org.jspecify.annotations.Nullable;

/**
 * A merge sort of rows along a Hilbert curve, in bounded memory. The curve is not known until the
 * last row has been seen, so full runs go to the file as they are and are sorted there at the end.
 */
final class SortedRows implements Closeable {
  private static final int READ_BYTES = 1 << 16;

  private record Spilled(long start, long end, List<Integer> blockLengths, int rows) {}

  private final int runBytes;
  private final HilbertCurve curve = new HilbertCurve();
  private final List<Spilled> spilled = new ArrayList<>();
  private Run run = new Run();

  /** The sorted records, if they never outgrew one run. */
  private Iterable<ByteBuffer> inMemory = List.of();

  private @Nullable SpillFile file;
  private int size;

  /** Sorts with about {@code runBytes} of heap, and 16 bytes for each row in them. */
  SortedRows(int runBytes) {
    this.runBytes = runBytes;
  }

  int size() {
    return size;
  }

  void add(double x, double y, byte @Nullable [] shape, List<? extends @Nullable String> cells)
      throws IOException {
    if (size == Integer.MAX_VALUE) {
      throw new IOException("One load takes " + size + " rows at most; split the file");
    }
    if (run.isFull(runBytes)) {
      spill(run.asAdded());
    }
    curve.include(x, y);
    SpooledRow.write(++size, x, y, shape, cells, run::roomFor);
  }

  private SpillFile spill(Iterable<ByteBuffer> records) throws IOException {
    if (file == null) {
      file = new SpillFile();
    }
    long start = file.size();
    List<Integer> lengths = write(records, file, start);
    spilled.add(new Spilled(start, file.size(), lengths, run.rows()));
    run = new Run();
    return file;
  }

  private static List<Integer> write(Iterable<ByteBuffer> records, SpillFile file, long start)
      throws IOException {
    List<Integer> lengths = new ArrayList<>();
    long at = start;
    for (ByteBuffer block : records) {
      file.write(block, at);
      at += block.limit();
      lengths.add(block.limit());
    }
    return lengths;
  }

  /** Ends the adding, and leaves the rows in the file's order unless they have outgrown a run. */
  void keepOrder() throws IOException {
    if (file == null) {
      inMemory = run.asAdded();
    } else {
      sort(0);
    }
  }

  /** Ends the adding. Rows that take more than {@code keptBytes} leave the heap. */
  void sort(int keptBytes) throws IOException {
    if (file == null && !run.isFull(keptBytes)) {
      inMemory = run.sorted(curve);
      return;
    }
    List<Spilled> unsorted = List.copyOf(spilled);
    SpillFile runs = spill(run.sorted(curve));
    for (Spilled part : unsorted) {
      List<ByteBuffer> blocks = new ArrayList<>();
      long at = part.start();
      for (int length : part.blockLengths()) {
        blocks.add(runs.read(at, length, ByteBuffer.allocate(length)));
        at += length;
      }
      write(new Run(blocks, part.rows()).sorted(curve), runs, part.start());
    }
  }

  /** Starts a pass over the sorted rows. */
  Merge read() throws IOException {
    return new Merge();
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  /** One pass over the sorted rows. */
  final class Merge {
    private final Iterator<ByteBuffer> unspilled = inMemory.iterator();
    private ByteBuffer records = ByteBuffer.allocate(0);
    private final PriorityQueue<RunReader> readers =
        new PriorityQueue<>(
            Comparator.<RunReader>comparingLong(reader -> reader.place)
                .thenComparingLong(reader -> reader.end));

    private Merge() throws IOException {
      if (file != null) {
        for (Spilled part : spilled) {
          offer(new RunReader(file, part));
        }
      }
    }

    /** Returns the next row, of which there are {@link #size}. */
    SpooledRow next(int columns) throws IOException {
      RunReader first = readers.poll();
      if (first == null) {
        records = records.hasRemaining() ? records : unspilled.next();
        return SpooledRow.read(records, columns);
      }
      SpooledRow row = SpooledRow.read(first.buffer, columns);
      offer(first);
      return row;
    }

    private void offer(RunReader reader) throws IOException {
      if (reader.advance()) {
        readers.add(reader);
      }
    }
  }

  /** A window on one sorted run in the file. */
  private final class RunReader {
    private final SpillFile source;
    private final long end;
    private long unread;
    private ByteBuffer buffer = ByteBuffer.allocate(READ_BYTES).flip();
    private long place;

    RunReader(SpillFile source, Spilled part) {
      this.source = source;
      unread = part.start();
      end = part.end();
    }

    /** Brings the whole of the next record into the buffer, if there is one. */
    boolean advance() throws IOException {
      if (!buffer.hasRemaining() && unread == end) {
        return false;
      }
      require(Integer.BYTES);
      require(SpooledRow.lengthOf(buffer, buffer.position()));
      place = SpooledRow.placeOf(buffer, buffer.position(), curve);
      return true;
    }

    private void require(int bytes) throws IOException {
      if (buffer.remaining() < bytes) {
        buffer =
            bytes > buffer.capacity() ? ByteBuffer.allocate(bytes).put(buffer) : buffer.compact();
        int length = (int) Math.min(buffer.remaining(), end - unread);
        source.read(unread, length, buffer).flip();
        unread += length;
      }
    }
  }
}
