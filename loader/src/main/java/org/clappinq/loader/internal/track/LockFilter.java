package org.clappinq.loader.internal.track;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

  private static final Pattern STATE =
      Pattern.compile("(gps|gnss)?(fix|valid|status)(type|mode|status)?");
  private static final Pattern NO_LOCK = Pattern.compile("(?i)no[ _]?(fix|lock)|void|v");
  private static final Pattern NO = Pattern.compile("(?i)none|no|false|invalid");

  private final Features features;
  private final double near;
  private final List<RawFix> atOrigin = new ArrayList<>();
  private final Map<Integer, String> states = new HashMap<>();
  private int widest = -1;
  private @Nullable Site last;
  private long dropped;

  /** Starts a track in an SRID. In SRID 0 the origin is a place like any other. */
  public LockFilter(Features features, int srid) {
    this.features = features;
    near = srid == 0 ? Double.POSITIVE_INFINITY : SridCatalogue.isGeographic(srid) ? 1 : 100_000;
  }

  /** Returns the fixes that are now known to be good. A first one at 0, 0 waits for the next. */
  public List<RawFix> pass(RawFix fix) {
    Site site = fix.site;
    if (saysNoLock(fix.row)) {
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

  /** GPX has a fix of "none", and loggers a status of V for void. */
  private boolean saysNoLock(Feature row) {
    if (row.cells().size() > widest) {
      widest = row.cells().size();
      List<String> names =
          features.columns().stream().map(name -> String.join("", TimeName.words(name))).toList();
      IntStream.range(0, names.size())
          .filter(i -> STATE.matcher(names.get(i)).matches())
          .forEach(i -> states.put(i, names.get(i)));
    }
    return states.entrySet().stream()
        .anyMatch(
            state -> {
              String value = Objects.toString(row.cell(state.getKey()), "");
              return NO_LOCK.matcher(value).matches()
                  || (!state.getValue().equals("status") && NO.matcher(value).matches());
            });
  }
}
