package org.clappinq.h2.internal.search;

import java.util.Objects;
import java.util.PriorityQueue;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Ruler;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.search.NearestFirst;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.mvstore.Page;
import org.h2.mvstore.rtree.Spatial;
import org.h2.result.Row;
import org.h2.value.Value;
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

  private static final int STEPS_PER_CANCEL_CHECK = 256;

  /** Rows turned down by the filter before an ordinary index is worth looking for. */
  private static final int REJECTS_BEFORE_INDEX = 128;

  /** A row that was handed out: its key, and its values if they were kept. */
  public record Found(long key, @Nullable Row row) {}

  private record Hit(double distance, double x, double y, Value sortKey, Found found) {}

  private final SqlCall call;
  private final PointTable table;
  private final @Nullable RowFilter filter;
  private final Ruler ruler;
  private final EntryBatch batch;
  private final PriorityQueue<OpenPage> pages = new PriorityQueue<>();
  private final PriorityQueue<Hit> hits = new PriorityQueue<>(this::compare);

  private @Nullable Hit current;
  private @Nullable IndexedMatches indexedMatches;
  private int pagesRead;
  private int steps;
  private int accepted;
  private long rejected;

  TreeWalk(SqlCall call, PointTable table, @Nullable RowFilter filter, Position origin) {
    this.call = call;
    this.table = table;
    this.filter = filter;
    ruler = Space.of(table.metric()).rulerAt(origin);
    batch = new EntryBatch(table, filter, this::queue);
    if (filter == null || !filter.matchesNothing()) {
      table.snapshot().trees().forEach(this::open);
      queueBeyond(-1, table.snapshot().misplacedRows());
    }
  }

  private int compare(Hit a, Hit b) {
    int order = Double.compare(a.distance(), b.distance());
    return order != 0 ? order : call.session().compare(a.sortKey(), b.sortKey());
  }

  @Override
  public boolean nextWithin(double limit) {
    while (true) {
      Hit hit = hits.peek();
      OpenPage page = pages.peek();
      if (hit != null && (page == null || hit.distance() < page.bound())) {
        if (hit.distance() > limit) {
          return false;
        }
        current = hits.remove();
        // Two trees list most rows twice; the copies tie, so they are all queued by now.
        while (!hits.isEmpty() && hits.element().found().key() == hit.found().key()) {
          hits.remove();
        }
        return true;
      }
      if (page == null || page.bound() > limit) {
        return false;
      }
      step(limit);
    }
  }

  @Override
  public boolean anyLeft() {
    while (hits.isEmpty() && !pages.isEmpty()) {
      step(0);
    }
    return !hits.isEmpty();
  }

  /** Opens the nearest page, or fetches the rows of the nearest entries up to the next page. */
  private void step(double limit) {
    OpenPage nearest = pages.element();
    if (!nearest.page().isLeaf()) {
      open(nearest.page().getChildPage(takeNearest()));
      return;
    }
    // With no limit, some rows are fetched in vain: few, against those that were needed so far.
    long wanted = limit < Double.POSITIVE_INFINITY ? EntryBatch.CAPACITY : 4 + accepted / 2;
    do {
      batch.add(nearest.page().getKey(takeNearest()));
      nearest = pages.peek();
    } while (batch.size() < Math.min(wanted + rejected, EntryBatch.CAPACITY)
        && nearest != null
        && nearest.page().isLeaf()
        && nearest.bound() <= limit);
    int turnedDown = batch.fetch();
    if (filter != null) {
      raceTheIndex(filter, turnedDown);
    }
  }

  /** Removes the nearest entry of the nearest page, and returns its index there. */
  private int takeNearest() {
    checkCancelledAtTimes();
    OpenPage nearest = pages.remove();
    int entry = nearest.take();
    if (!nearest.isExhausted()) {
      pages.add(nearest);
    }
    return entry;
  }

  private void open(Page<Spatial, ?> page) {
    pagesRead++;
    if (page.getKeyCount() > 0) {
      pages.add(new OpenPage(page, ruler));
    }
  }

  private void queue(long key, Row row, Position at) {
    Found found = new Found(key, accepted++ < ROWS_KEPT ? row : null);
    hits.add(new Hit(ruler.to(at.x(), at.y()), at.x(), at.y(), table.sortKey(key, row), found));
    Limits.checkRows(hits.size());
  }

  /**
   * For a rare value, an index on the filter's column lists all its rows sooner than the walk finds
   * the nearest. Which is cheaper depends on where they lie, so both run: the index gets a step for
   * each row that the filter turns down, and takes over if it finishes first.
   */
  private void raceTheIndex(RowFilter rowFilter, int turnedDown) {
    for (int i = 0; i < turnedDown; i++) {
      if (++rejected == REJECTS_BEFORE_INDEX) {
        indexedMatches = rowFilter.indexedMatches(table.snapshot());
      }
      if (indexedMatches != null && indexedMatches.stepToEnd()) {
        queueOnly(indexedMatches.keys());
        return;
      }
    }
  }

  private void queueOnly(long[] keys) {
    // Rows tied with the current one are queued already, and are all that stays.
    double reached = current == null ? -1 : current.distance();
    pages.clear();
    hits.removeIf(hit -> hit.distance() > reached);
    queueBeyond(reached, keys);
  }

  private void queueBeyond(double reached, long[] keys) {
    for (long key : keys) {
      checkCancelledAtTimes();
      Row row = table.snapshot().row(key);
      if (row != null && (filter == null || filter.matches(row))) {
        Position at = table.position(key, row, table.geometryOf(row));
        if (at != null && ruler.to(at.x(), at.y()) > reached) {
          queue(key, row, at);
        }
      }
    }
  }

  private void checkCancelledAtTimes() {
    if (++steps % STEPS_PER_CANCEL_CHECK == 0) {
      call.checkCancelled();
    }
  }

  /** Returns how many pages of the R-tree have been read. */
  public int pagesRead() {
    return pagesRead;
  }

  @Override
  public Found row() {
    return current().found();
  }

  @Override
  public double x() {
    return current().x();
  }

  @Override
  public double y() {
    return current().y();
  }

  @Override
  public double distance() {
    return current().distance();
  }

  private Hit current() {
    return Objects.requireNonNull(current, "The cursor is before its first row");
  }
}
