package org.clappinq.h2.internal.bulk;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.h2.internal.series.WriteAccess;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.mvstore.db.MVSpatialIndex;
import org.h2.mvstore.db.MVTable;
import org.h2.result.Row;

/**
 * Inserts rows so that no uncommitted entry of a spatial index reaches the disk, since H2 by itself
 * cannot recover from that. The entries are made last, and committed before the next checkpoint.
 * Nothing may look for the rows meanwhile, as a trigger could.
 */
final class LateSpatialEntries {
  /** Some 25,000 points. More would hold checkpoints up for over a second, so they go in early. */
  private static final int MAX_BYTES = 8 << 20;

  private final SessionLocal session;
  private final MVTable table;
  private final List<Row> waiting = new ArrayList<>();
  private long bytes;

  LateSpatialEntries(SessionLocal session, MVTable table) {
    this.session = session;
    this.table = table;
  }

  void insert(Row row) {
    bytes += row.getMemory();
    if (bytes > MAX_BYTES) {
      table.addRow(session, row);
      return;
    }
    session.registerTableAsUpdated(table);
    for (Index index : table.getIndexes()) {
      if (!(index instanceof MVSpatialIndex)) {
        index.add(session, row);
      }
    }
    waiting.add(row);
  }

  void commit() {
    Runnable finish =
        () -> {
          for (MVSpatialIndex index : SpatialIndexing.spatialIndexes(table)) {
            waiting.forEach(row -> index.add(session, row));
          }
          session.commit(true);
        };
    if (bytes > MAX_BYTES) {
      finish.run();
    } else {
      WriteAccess.betweenCheckpoints(session.getDatabase().getStore().getMvStore(), finish);
    }
  }
}
