package org.clappinq.loader.internal.track;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clappinq.loader.internal.crs.SridCatalogue;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the fixes of a receiver that had no lock: those that say so, and those at 0, 0 in a
 * track that does not pass there.
 */
public final class LockFilter {
  /** One point of a row, not yet checked or reprojected. */
  public record RawFix(Feature row, Site site, Optional<Instant> time) {}

  private final LockColumns states;
  private final double near;
  private final List<RawFix> atOrigin = new ArrayList<>();

  private @Nullable Site last;
  private long dropped;

  /** Starts a track in an SRID. In SRID 0 the origin is a place like any other. */
  public LockFilter(Features features, List<Feature> sample, int srid) {
    states = new LockColumns(features, sample);
    near = srid == 0 ? Double.POSITIVE_INFINITY : SridCatalogue.isGeographic(srid) ? 1 : 100_000;
  }

  /** Returns the fixes that are now known to be good. A first one at 0, 0 waits for the next. */
  public List<RawFix> pass(RawFix fix) {
    Site site = fix.site;
    if (states.sayNoLock(fix.row)) {
      dropped++;
      return List.of();
    }
    if (site.x() == 0
        && site.y() == 0
        && Double.isFinite(near)
        && (last == null || !isNearOrigin(last))) {
      atOrigin.add(fix);
      return List.of();
    }
    last = site;
    List<RawFix> good = new ArrayList<>(isNearOrigin(site) ? atOrigin : List.of());
    dropped += atOrigin.size() - good.size();
    atOrigin.clear();
    good.add(fix);
    return good;
  }

  /** Returns how many fixes have not been passed. */
  public long dropped() {
    return dropped + atOrigin.size();
  }

  private boolean isNearOrigin(Site site) {
    return Math.hypot(site.x(), site.y()) <= near;
  }
}
