package org.clappinq.loader.internal.position;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What the sample's rows look like when given columns are read as their position. */
public final class SampledSites {
  /** Degrees across a large country. */
  static final double REGION = 30;

  /** One for each row; null where it has none, or a bad one. */
  private final List<@Nullable Site> byRow = new ArrayList<>();

  private final List<Site> sites = new ArrayList<>();
  private int bad;
  private int onOtherAxis;
  private long firstBad;
  private long firstSwapped;
  private long firstOutOfRange;

  /** Reads the rows. */
  public SampledSites(PositionColumns columns, List<CellRow> rows) {
    for (CellRow row : rows) {
      Site site = null;
      boolean swapped;
      try {
        site = columns.read(row);
        swapped = site != null && site.fitsOnlySwapped();
      } catch (BadCell e) {
        swapped = e.onOtherAxis;
        onOtherAxis += swapped ? 1 : 0;
        bad += swapped ? 0 : 1;
        firstBad = firstBad == 0 && !swapped ? row.number() : firstBad;
      }
      firstSwapped = firstSwapped == 0 && swapped ? row.number() : firstSwapped;
      byRow.add(site);
      if (site != null) {
        sites.add(site);
        firstOutOfRange =
            firstOutOfRange == 0 && !site.fitsDegrees() ? row.number() : firstOutOfRange;
      }
    }
  }

  List<Site> sites() {
    return sites;
  }

  /** Returns whether the columns hold positions, some bad rows aside. */
  public boolean holdsPositions() {
    int readable = sites.size() + onOtherAxis;
    return readable > 0 && 3 * readable >= bad;
  }

  /** Returns whether any row has something in the columns, right or wrong. */
  public boolean hasValues() {
    return bad + onOtherAxis + sites.size() > 0;
  }

  /** Returns the number of the first row that cannot be read, or 0. */
  long firstBad() {
    return firstBad;
  }

  /** Returns the number of the first row that cannot be in degrees, or 0. */
  long firstOutOfRange() {
    return firstOutOfRange;
  }

  /** Returns the number of the first row that fits only the other way round, or 0. */
  long firstSwapped() {
    return firstSwapped;
  }

  /** Returns the first SRID that a geometry states, else 0. */
  int statedSrid() {
    return sites.stream().mapToInt(Site::srid).filter(srid -> srid != 0).findFirst().orElse(0);
  }

  /** Returns whether most values lie within the range of degrees, one way round or the other. */
  boolean fitsDegrees() {
    return onOtherAxis > 0
        || isMost(
            site ->
                site.fitsDegrees()
                    || site.fitsOnlySwapped()
                    || (LongitudeWrap.isPast180(site) && Axis.Y.holds(site.y())));
  }

  /**
   * Returns whether values that nothing else explains are degrees: they have fractions, and either
   * nearly all are in range, or most lie in one region, so that the others are slips.
   */
  boolean looksLikeDegrees() {
    return isFractional() && fills(Site::fitsDegrees);
  }

  /** Returns whether they are degrees with the latitude as x. */
  boolean looksLikeSwappedDegrees(boolean ordered) {
    return isFractional()
        && isSwapped(ordered)
        && (onOtherAxis > 0 || fills(site -> Axis.Y.holds(site.x()) && Axis.X.holds(site.y())));
  }

  /** Returns whether most values are finer than halves, as a sketch's coordinates are not. */
  private boolean isFractional() {
    return onOtherAxis > 0 || isMost(site -> site.x() % 0.5 != 0 || site.y() % 0.5 != 0);
  }

  private boolean fills(Predicate<Site> range) {
    return count(range) >= 0.98 * sites.size()
        || (isMost(range) && extent(range).maxExtent() < REGION);
  }

  /**
   * Returns whether the rows that fit only the other way round are more than slips.
   *
   * @param ordered whether the names give an order, which a few rows cannot overturn
   */
  boolean isSwapped(boolean ordered) {
    long swapped = count(Site::fitsOnlySwapped) + onOtherAxis;
    int all = sites.size() + onOtherAxis;
    if (2 * swapped > all) {
      return true;
    }
    if (swapped == 0 || count(site -> site.fitsDegrees() && !Axis.Y.holds(site.x())) > 0) {
      return false;
    }
    return (swapped >= 3 && 10 * swapped >= all)
        || (!ordered
            && !fitSquareOf100()
            && (swapped >= 3 || 100 * swapped >= all)
            && !areSlips(extent(Site::fitsOnlySwapped), extent(Site::fitsDegrees)));
  }

  /** Made-up planar points often lie there, and then a few past 90 prove nothing. */
  private boolean fitSquareOf100() {
    return new Envelope(0, 100, 0, 100).covers(extent(site -> true));
  }

  /** Odd rows are slips where all the others lie in one region, far from them. */
  static boolean areSlips(Envelope odd, Envelope others) {
    return !others.isNull() && others.maxExtent() < REGION && others.distance(odd) > REGION;
  }

  /** Returns whether some row has a position both here and in other columns. */
  boolean overlaps(SampledSites other) {
    return !commonRows(other).isEmpty();
  }

  /** Returns whether other columns give the same places, rounded or in other units. */
  boolean agreesWith(SampledSites other) {
    List<Site[]> rows = commonRows(other);
    if (fitsDegrees() != other.fitsDegrees()) {
      return fitsDegrees() ? isProjection(rows) : other.agreesWith(this);
    }
    return rows.stream()
        .filter(row -> row[0].shape() == null && row[1].shape() == null)
        .allMatch(
            row ->
                Math.abs(
                            Math.IEEEremainder(
                                row[0].x() - row[1].x(), fitsDegrees() ? 360 : Double.MAX_VALUE))
                        + Math.abs(row[0].y() - row[1].y())
                    <= 0.001);
  }

  /** A degree is 111 km or 365,000 feet, less along a parallel and more on Mercator's map. */
  private static boolean isProjection(List<Site[]> rows) {
    int half = rows.size() / 2;
    int votes = 0;
    for (int i = 0; i < half; i++) {
      double degrees = distance(rows.get(i)[0], rows.get(i + half)[0]);
      double units = distance(rows.get(i)[1], rows.get(i + half)[1]);
      // Either may be rounded to a few hundred metres.
      votes += units > 2e4 * (degrees - 0.01) && units < 5e5 * (degrees + 0.01) ? 1 : -1;
    }
    return votes >= 0;
  }

  private static double distance(Site one, Site other) {
    return Math.hypot(one.x() - other.x(), one.y() - other.y());
  }

  private List<Site[]> commonRows(SampledSites other) {
    List<Site[]> rows = new ArrayList<>();
    for (int i = 0; i < byRow.size(); i++) {
      Site mine = byRow.get(i);
      Site theirs = other.byRow.get(i);
      if (mine != null && theirs != null) {
        rows.add(new Site[] {mine, theirs});
      }
    }
    return rows;
  }

  Envelope extent(Predicate<Site> test) {
    Envelope extent = new Envelope();
    sites.stream().filter(test).forEach(site -> extent.expandToInclude(site.x(), site.y()));
    return extent;
  }

  boolean isMost(Predicate<Site> test) {
    return !sites.isEmpty() && 2 * count(test) >= sites.size();
  }

  private long count(Predicate<Site> test) {
    return sites.stream().filter(test).count();
  }
}
