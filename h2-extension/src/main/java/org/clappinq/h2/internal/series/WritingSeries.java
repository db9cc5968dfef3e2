package org.clappinq.h2.internal.series;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.type.BasicDataType;
import org.h2.mvstore.type.LongDataType;

/**
 * Tells which series of H2 left uncommitted rows in a file. Both write committed rows alike, and
 * neither says in the file's header who wrote it, yet each misreads the other's uncommitted rows.
 */
public final class WritingSeries {
  private static final String EITHER = "";

  private WritingSeries() {}

  /** Reads a store whose tables nobody has opened. Empty if no row is uncommitted. */
  public static Optional<String> of(MVStore store) {
    for (String name : store.getMapNames()) {
      if (name.startsWith("table.")) {
        var asSeries =
            new MVMap.Builder<Long, String>()
                .keyType(LongDataType.INSTANCE)
                .valueType(new Leaves());
        for (Cursor<Long, String> rows = store.openMap(name, asSeries).cursor(null);
            rows.hasNext(); ) {
          rows.next();
          if (!rows.getValue().equals(EITHER)) {
            return Optional.of(rows.getValue());
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Reads each row as the name of the series that wrote its page. */
  private static final class Leaves extends BasicDataType<String> {
    @Override
    public void read(ByteBuffer page, Object rows, int count) {
      boolean allCommitted = page.get() == 0;
      Arrays.fill(cast(rows), 0, count, allCommitted ? EITHER : read(page));
    }

    /**
     * In 2.4 a row starts with its operation's id: a 0, or a number too long for seven bits. In 2.5
     * it starts with four flags, of which at least one is set.
     */
    @Override
    public String read(ByteBuffer row) {
      return row.get() > 0 ? "2.5" : "2.4";
    }

    @Override
    public void write(WriteBuffer page, String series) {
      throw new UnsupportedOperationException("Rows are only read this way");
    }

    @Override
    public int getMemory(String series) {
      return Integer.BYTES;
    }

    @Override
    public String[] createStorage(int size) {
      return new String[size];
    }
  }
}
