package org.clappinq.loader.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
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

  private record Spilled(long start, int bytes, int rows) {}

  private final int runBytes;
  private final HilbertCurve curve = new HilbertCurve();
  private final List<Spilled> spilled = new ArrayList<>();
  private Run run = new Run();

  /** The sorted rows, if they never outgrew one run. */
  private ByteBuffer inMemory = ByteBuffer.allocate(0);

  private @Nullable SpillFile file;
  private int size;

  /** Sorts with up to about three times {@code runBytes} of heap. */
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
      spill();
    }
    curve.include(x, y);
    run.add(++size, x, y, shape, cells);
  }

  private void spill() throws IOException {
    if (file == null) {
      file = new SpillFile();
    }
    spilled.add(new Spilled(file.size(), run.records().limit(), run.rows()));
    file.write(run.records(), file.size());
    run.clear();
  }

  /** Ends the adding, and leaves the rows in the file's order unless they have outgrown a run. */
  void keepOrder() throws IOException {
    if (file == null) {
      inMemory = run.records();
    } else {
      sort();
    }
  }

  /** Ends the adding. */
  void sort() throws IOException {
    if (file == null) {
      inMemory = run.sorted(curve);
      run = new Run();
      return;
    }
    spill();
    run = new Run();
    for (Spilled part : spilled) {
      ByteBuffer records = file.read(part.start(), part.bytes(), ByteBuffer.allocate(part.bytes()));
      file.write(new Run(records, part.rows()).sorted(curve), part.start());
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
    private final ByteBuffer unspilled = inMemory.duplicate();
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
    Run.Entry next(int columns) throws IOException {
      RunReader first = readers.poll();
      if (first == null) {
        return Run.read(unspilled, columns);
      }
      Run.Entry row = Run.read(first.buffer, columns);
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
      end = part.start() + part.bytes();
    }

    /** Brings the whole of the next record into the buffer, if there is one. */
    boolean advance() throws IOException {
      if (!buffer.hasRemaining() && unread == end) {
        return false;
      }
      require(Integer.BYTES);
      require(buffer.getInt(buffer.position()));
      place = Run.placeOf(buffer, buffer.position(), curve);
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
