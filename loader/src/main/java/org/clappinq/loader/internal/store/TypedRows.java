package org.clappinq.loader.internal.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The sorted rows as values for JDBC: the row's number, its geometry as EWKB, then its cells. */
final class TypedRows extends AbstractCollection<@Nullable Object[]> {
  private static final int ROWS_PER_REPORT = 4096;

  /** Writing the rows is about this much of the work; the indexes are the rest. */
  private static final double SHARE_OF_WORK = 0.7;

  private static final int EWKB_POINT = 1;
  private static final int EWKB_HAS_SRID = 0x2000_0000;

  private final SortedRows rows;
  private final List<Column> columns;
  private final int srid;
  private final DoubleConsumer progress;
  private @Nullable RuntimeException failure;
  private int furthest;

  TypedRows(SortedRows rows, List<Column> columns, int srid, DoubleConsumer progress) {
    this.rows = rows;
    this.columns = columns;
    this.srid = srid;
    this.progress = progress;
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public Iterator<@Nullable Object[]> iterator() {
    return new Iterator<>() {
      private SortedRows.@Nullable Merge merge;
      private int done;

      @Override
      public boolean hasNext() {
        return done < size();
      }

      @Override
      public @Nullable Object[] next() {
        try {
          merge = merge == null ? rows.read() : merge;
          if (done++ % ROWS_PER_REPORT == 0) {
            report(done);
          }
          return typed(merge.next(columns.size()));
        } catch (IOException e) {
          failure = new UncheckedIOException(e);
          throw failure;
        } catch (RuntimeException e) {
          failure = e;
          throw e;
        }
      }
    };
  }

  private void report(int done) throws InterruptedIOException {
    // The database may read the rows twice, and progress must not go back.
    furthest = Math.max(furthest, done);
    progress.accept(SHARE_OF_WORK * furthest / size());
    // The flag is cleared for now: H2 closes its file under a thread that has it set.
    if (Thread.interrupted()) {
      throw interrupted();
    }
  }

  private static InterruptedIOException interrupted() {
    return new InterruptedIOException("The load was interrupted; the database is as it was");
  }

  /** Throws what really ended a load, if H2 has wrapped it beyond knowing. */
  void rethrowCauseOf(Exception wrapper) throws IOException {
    for (Throwable cause = wrapper; cause != null; cause = cause.getCause()) {
      if (cause instanceof InterruptedException) {
        throw interrupted();
      }
    }
    if (failure instanceof UncheckedIOException wrapped) {
      throw wrapped.getCause();
    }
    if (failure != null) {
      throw failure;
    }
  }

  private @Nullable Object[] typed(SpooledRow row) {
    @Nullable Object[] values = new Object[2 + columns.size()];
    values[0] = (long) row.number();
    values[1] = row.shape() != null ? row.shape() : ewkb(row.x(), row.y());
    for (int i = 0; i < columns.size(); i++) {
      String cell = row.cells()[i];
      values[2 + i] = cell == null ? null : columns.get(i).parser().apply(cell);
    }
    return values;
  }

  /** Returns the bytes that H2 stores: big-endian, no SRID if it is 0, and no negative zero. */
  private byte[] ewkb(double x, double y) {
    ByteBuffer point = ByteBuffer.allocate(srid == 0 ? 21 : 25).put((byte) 0);
    if (srid == 0) {
      point.putInt(EWKB_POINT);
    } else {
      point.putInt(EWKB_POINT | EWKB_HAS_SRID).putInt(srid);
    }
    return point.putDouble(x + 0.0).putDouble(y + 0.0).array();
  }
}
