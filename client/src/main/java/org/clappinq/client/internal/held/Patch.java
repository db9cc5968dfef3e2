package org.clappinq.client.internal.held;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.clappinq.client.Answer;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.internal.shape.LargeShapes;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.grid.SummaryBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One answer, checked and indexed: all the matching rows of a disc or of a cell, as they were at
 * one time. It is made on the request's thread, and then belongs to one {@link Shelf}.
 */
public final class Patch {
  private final Request request;
  private final Instant time;
  private final KnownRegion region;
  private final Optional<GridCell> cell;
  private final Ranking all;

  /** Less the rows of which a newer patch knows better. */
  private Ranking current;

  private boolean outdated;
  private @Nullable RowKeys keys;

  /** The large shapes among the rows, which other patches may have too. */
  private final List<Geometry> large = new ArrayList<>();

  private int weightOfTheRest;
  private int weight;
  private double lot = Double.NaN;
  private long lastUsed;

  private Patch(
      Request request, Instant time, KnownRegion region, Optional<GridCell> cell, Ranking all) {
    this.request = request;
    this.time = time;
    this.region = region;
    this.cell = cell;
    this.all = all;
    this.current = all;
    for (int row = 0; row < all.size(); row++) {
      Geometry shape = all.rows().shape(row) == null ? null : rows().get(row).shape().orElse(null);
      if (shape != null && LargeShapes.isLarge(shape)) {
        large.add(shape);
        weightOfTheRest++;
      } else {
        weightOfTheRest += shape == null ? 1 : SummaryBuilder.weight(shape.getNumPoints());
      }
    }
    weighAfter(new IdentityHashMap<>());
  }

  /**
   * Takes an answer. Of one to a cell's request, only the cell's rows are kept, unless its radius
   * is infinite.
   *
   * @param time what its age counts from
   * @throws ProviderException if the answer visibly breaks the guarantee
   */
  public static Patch of(Metric metric, Request request, Answer answer, Instant time) {
    Cloak cloak = request.cloak();
    Ranking rows = Ranking.of(metric, new HeldRows(metric, answer.rows()));
    GridCell world = GridCell.world(metric);
    if (Double.isInfinite(answer.radius()) || (request.isCell() && cloak.equals(world.cloak()))) {
      KnownRegion everywhere = new KnownRegion(metric, cloak.centre(), Double.POSITIVE_INFINITY);
      return new Patch(request, time, everywhere, Optional.of(world), rows);
    }
    if (request.isCell()) {
      GridCell cell =
          GridCell.of(metric, cloak)
              .orElseThrow(() -> new IllegalArgumentException("The grid has no such cell"));
      KnownRegion inner =
          new KnownRegion(metric, cloak.centre(), Cloaks.depth(metric, cloak, cloak.centre()));
      return new Patch(
          request, time, inner, Optional.of(cell), rows.keepOnly(row -> rows.touches(row, cloak)));
    }
    KnownRegion region = new KnownRegion(metric, cloak.centre(), answer.radius());
    Guarantee.check(request, region, rows);
    return new Patch(request, time, region, Optional.empty(), rows);
  }

  /** Returns what was asked. */
  public Request request() {
    return request;
  }

  /** Returns the time that its age counts from. */
  public Instant time() {
    return time;
  }

  /** Returns the disc that is known; of a cell, the largest about its centre. */
  public KnownRegion region() {
    return region;
  }

  /** Returns the cell that is known, which is the world if all is; nothing for a disc. */
  public Optional<GridCell> cell() {
    return cell;
  }

  /** Returns the rows as they came. */
  public List<Row> rows() {
    return all.rows().list();
  }

  /** Returns how many plain rows those count as. A large shape weighs on its oldest patch alone. */
  public int weight() {
    return weight;
  }

  /** Settles the {@link #weight}, given the large shapes of older patches, and adds its own. */
  void weighAfter(IdentityHashMap<Geometry, Patch> weighed) {
    weight = weightOfTheRest;
    for (Geometry shape : large) {
      if (weighed.putIfAbsent(shape, this) == null) {
        weight += SummaryBuilder.weight(shape.getNumPoints());
      }
    }
  }

  /** Returns the secret that a {@link Rule} drew for this answer; NaN if none has. */
  public double lot() {
    return lot;
  }

  /** Sets the {@link #lot}. */
  public void setLot(double lot) {
    this.lot = lot;
  }

  /** Returns a number that is greater for a patch of the same shelf that was used later. */
  public long lastUsed() {
    return lastUsed;
  }

  /** Sets {@link #lastUsed}. */
  public void setLastUsed(long lastUsed) {
    this.lastUsed = lastUsed;
  }

  /** Offers this answer's rows, whatever other patches say. */
  public void offerTo(Shortlist shortlist) {
    all.index().offerTo(shortlist);
  }

  /** Returns the distance from a position to what is known here; zero inside it. */
  public double gap(Position position) {
    return cell.isPresent()
        ? Cloaks.nearest(region.metric(), cell.get().cloak(), position)
        : Math.max(0, -region.room(position));
  }

  Ranking current() {
    return current;
  }

  void forgetNewer() {
    current = all;
    outdated = false;
    keys = null;
  }

  /** Returns the rows' keys, under a layout that stays the same until {@link #forgetNewer}. */
  RowKeys keys(Optional<TableLayout> layout) {
    if (keys == null) {
      keys = new RowKeys(layout, all.rows());
    }
    return keys;
  }

  /**
   * Gives up the rows that lie where a newer patch is complete. That one has them too if they are
   * still there, so a row on a border or in an overlap counts once, with or without a key.
   */
  void yieldGroundTo(Patch newer) {
    Ranking rows = current;
    if (rows.size() == 0) {
      return;
    }
    Space space = Space.of(region.metric());
    double[] box = rows.box();
    if (newer.cell.isPresent()) {
      Cloak ground = newer.cell.get().cloak();
      if (space.mayTouch(ground, box[0], box[1], box[2], box[3])) {
        current = rows.keep(row -> !rows.touches(row, ground));
      }
      return;
    }
    KnownRegion disc = newer.region;
    double rim = Math.max(rows.rounding(disc.radius()), newer.all.rounding(disc.radius()));
    if (Boxes.gap(space.rulerAt(disc.centre()), box) <= disc.radius() + rim) {
      // On the rim, the provider's rounding decided whether a row is in; so look.
      Set<Position> onRim = new HashSet<>();
      for (int row = 0; row < newer.all.size(); row++) {
        if (newer.all.distance(row, disc.centre()) >= disc.radius() - rim) {
          onRim.add(newer.all.rows().position(row));
        }
      }
      current =
          rows.keep(
              row -> {
                double beyond = rows.distance(row, disc.centre()) - disc.radius();
                return beyond > rim
                    || (beyond >= -rim && !onRim.contains(rows.rows().position(row)));
              });
    }
  }

  /** Gives up the rows whose keys newer patches have, wherever they are now. */
  void yieldRows(KeyTable newer, Optional<TableLayout> layout) {
    RowKeys own = keys(layout);
    current =
        current.keep(
            row -> {
              Position namesake = newer.namesakeOf(own, row);
              outdated |= namesake != null && !namesake.equals(all.rows().position(row));
              return namesake == null;
            });
  }

  /**
   * Tests whether a newer patch has one of these keys at another place. The row has moved, or the
   * table was loaded anew and the key is another row's; only a new answer can tell which.
   */
  public boolean isOutdated() {
    return outdated;
  }
}
