package org.clappinq.h2.internal.search;

import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Ruler;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.h2.internal.call.SqlCall;
import org.clappinq.h2.internal.search.HitQueue.Hit;
import org.h2.result.Row;
import org.jspecify.annotations.Nullable;

/**
 * A best-first walk of a table's R-tree: the visible, matching rows by distance, ties by key.
 *
 * <p>Pages are queued by a lower bound and rows by their exact distance. A row is handed out only
 * when it is strictly nearer than every bound, so no row that ties with it is still unseen.
 */
public final class TreeWalk implements NearestFirst<TreeWalk.Found> {
  /** Later rows are fetched again for output, so that a huge answer does not fill the heap. */
  private static final int ROWS_KEPT = 4096;

  /** Measured on 200,000 rows: to start with a full batch makes k = 1 a sixth slower. */
  private static final int SMALLEST_BATCH = 4;

  /**
   * A row that was handed out: its key, its values if they were kept, and whether it has an extent.
   */
  public record Found(long key, @Nullable Row row, boolean isShape) {}

  private final SqlCall call;
  private final PlaceTable table;
  private final @Nullable RowFilter filter;
  private final @Nullable FilterRace race;
  private final Position origin;
  private final Ruler ruler;
  private final PageQueue pages;
  private final EntryBatch batch;
  private final HitQueue hits;
  private final int maxRows;

  private int handedOut;
  private int accepted;
  private long turnedDown;

  TreeWalk(
      SqlCall call, PlaceTable table, @Nullable RowFilter filter, Position origin, int maxRows) {
    this.maxRows = maxRows;
    this.call = call;
    this.table = table;
    this.filter = filter;
    this.origin = origin;
    race = filter == null ? null : new FilterRace(filter, table.snapshot());
    ruler = Space.of(table.metric()).rulerAt(origin);
    pages = new PageQueue(ruler, table.holdsOnlyPoints());
    hits = new HitQueue(call.session());
    batch = new EntryBatch(table, filter, (key, row, at) -> hits.add(hit(key, row, at)));
    if (filter == null || !filter.matchesNothing()) {
      table.snapshot().trees().forEach(pages::open);
      queueThoseAhead(table.snapshot().misplacedRows());
    }
  }

  @Override
  public boolean nextWithin(double limit) {
    while (true) {
      double nearest = hits.nearest();
      if (!hits.isEmpty() && nearest <= limit && !pages.reaches(nearest)) {
        Limits.checkRows(++handedOut, maxRows);
        hits.advance();
        return true;
      }
      if (!pages.reaches(limit)) {
        return false;
      }
      readOn(limit);
    }
  }

  @Override
  public boolean anyLeft() {
    while (hits.isEmpty() && !pages.isEmpty()) {
      readOn(0);
    }
    return !hits.isEmpty();
  }

  /** Opens the nearest page, or fetches the rows of the nearest entries up to the next page. */
  private void readOn(double limit) {
    call.checkCancelledAtTimes();
    if (!pages.nearestIsRow()) {
      pages.descend();
      return;
    }
    if (limit < Double.POSITIVE_INFINITY && pages.reaches(limit)) {
      // All these are needed anyway, and rows of one page mostly lie together in memory.
      pages.takeRows(limit, batch::add);
    } else {
      // With no limit, some rows are fetched in vain: few, against those that were read so far.
      long size = Math.min(SMALLEST_BATCH + accepted / 2 + turnedDown, EntryBatch.CAPACITY);
      do {
        batch.add(pages.takeRow());
      } while (batch.size() < size && pages.reaches(limit) && pages.nearestIsRow());
    }
    int rejects = batch.fetch();
    turnedDown += rejects;
    long[] allMatches = race == null ? null : race.step(rejects);
    if (allMatches != null) {
      pages.clear();
      hits.dropAhead();
      queueThoseAhead(allMatches);
    }
  }

  /** Queues rows that the tree did not lead to. */
  private void queueThoseAhead(long[] keys) {
    for (long key : keys) {
      call.checkCancelledAtTimes();
      Row row = table.snapshot().row(key);
      if (row != null && (filter == null || filter.matches(row))) {
        Footprint at = table.footprint(key, row, table.geometryOf(row));
        Hit hit = at == null ? null : hit(key, row, at);
        if (hit != null && hits.isAhead(hit.distance())) {
          hits.add(hit);
        }
      }
    }
  }

  private Hit hit(long key, Row row, Footprint footprint) {
    Position at = footprint.nearestTo(origin);
    Found found = new Found(key, accepted++ < ROWS_KEPT ? row : null, footprint.shape() != null);
    return new Hit(ruler.to(at.x(), at.y()), at.x(), at.y(), table.sortKey(key, row), found);
  }

  /** Returns how many pages of the R-tree have been read. */
  public int pagesRead() {
    return pages.pagesRead();
  }

  @Override
  public Found row() {
    return hits.current().found();
  }

  @Override
  public double x() {
    return hits.current().x();
  }

  @Override
  public double y() {
    return hits.current().y();
  }

  @Override
  public double distance() {
    return hits.current().distance();
  }
}
