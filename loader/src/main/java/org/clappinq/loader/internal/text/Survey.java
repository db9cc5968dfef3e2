package org.clappinq.loader.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What the sample's rows look like when given columns are read as their position. */
final class Survey {
  /** Degrees across a large country. */
  private static final double REGION = 30;

  private final List<Site> sites = new ArrayList<>();
  private int bad;
  private int onOtherAxis;
  private @Nullable Row firstSwapped;

  Survey(PositionColumns columns, List<Row> rows) {
    for (Row row : rows) {
      boolean swapped;
      try {
        Site site = columns.read(row);
        swapped = site != null && site.fitsOnlySwapped();
        if (site != null) {
          sites.add(site);
        }
      } catch (PositionColumns.BadCell e) {
        bad++;
        onOtherAxis += e.onOtherAxis ? 1 : 0;
        swapped = e.onOtherAxis;
      }
      firstSwapped = firstSwapped == null && swapped ? row : firstSwapped;
    }
  }

  /** Returns whether the columns hold positions, some bad rows aside. */
  boolean holdsPositions() {
    int readable = sites.size() + onOtherAxis;
    return readable > 0 && 3 * readable >= bad - onOtherAxis;
  }

  /** Returns whether any row has something in the columns, right or wrong. */
  boolean hasValues() {
    return bad > 0 || !sites.isEmpty();
  }

  /** Returns whether most values are finer than halves, as a sketch's coordinates are not. */
  private boolean isFractional() {
    return onOtherAxis > 0 || isMost(site -> site.x() % 0.5 != 0 || site.y() % 0.5 != 0);
  }

  /** Returns whether most values lie within the range of degrees, one way round or the other. */
  boolean fitsDegrees() {
    return onOtherAxis > 0 || isMost(site -> site.fitsDegrees() || site.fitsOnlySwapped());
  }

  /**
   * Returns whether values that nothing else explains are degrees: they have fractions, and either
   * nearly all are in range, or most lie in one region, so that the others are slips.
   */
  boolean looksLikeDegrees() {
    return isFractional() && fills(Site::fitsDegrees);
  }

  /** Returns whether they are degrees with the latitude as x. */
  boolean looksLikeSwappedDegrees() {
    return isFractional()
        && isSwapped()
        && (onOtherAxis > 0 || fills(site -> Axis.Y.holds(site.x()) && Axis.X.holds(site.y())));
  }

  private boolean fills(Predicate<Site> range) {
    Envelope extent = new Envelope();
    sites.stream().filter(range).forEach(site -> extent.expandToInclude(site.x(), site.y()));
    return count(range) >= 0.98 * sites.size() || (isMost(range) && extent.maxExtent() < REGION);
  }

  /** Returns whether too many rows fit only the other way round for these to be slips. */
  boolean isSwapped() {
    long swapped = count(Site::fitsOnlySwapped) + onOtherAxis;
    int all = sites.size() + onOtherAxis;
    boolean contradicted = count(site -> site.fitsDegrees() && !Axis.Y.holds(site.x())) > 0;
    return 2 * swapped > all || (!contradicted && swapped >= 3 && 10 * swapped >= all);
  }

  @Nullable Row firstSwapped() {
    return firstSwapped;
  }

  /** Returns the first SRID that a geometry states, else 0. */
  int statedSrid() {
    return sites.stream().mapToInt(Site::srid).filter(srid -> srid != 0).findFirst().orElse(0);
  }

  /** Returns whether other columns give the same places, rounding aside. */
  boolean agreesWith(Survey other) {
    for (int i = 0; i < Math.min(sites.size(), other.sites.size()); i++) {
      Site one = sites.get(i);
      Site two = other.sites.get(i);
      boolean points = one.shape() == null && two.shape() == null;
      if (points && Math.abs(one.x() - two.x()) + Math.abs(one.y() - two.y()) > 0.001) {
        return false;
      }
    }
    return true;
  }

  private boolean isMost(Predicate<Site> test) {
    return !sites.isEmpty() && 2 * count(test) >= sites.size();
  }

  private long count(Predicate<Site> test) {
    return sites.stream().filter(test).count();
  }
}
