package org.clappinq.loader.internal.position;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.clappinq.loader.internal.crs.SridCatalogue;
import org.jspecify.annotations.Nullable;

/** Lets all claims compete, and gives those that are left. */
final class ClaimRanking {
  private static final Comparator<Claim> BEST_FIRST =
      Comparator.comparing(Claim::naming)
          .thenComparing(claim -> !claim.survey().fitsDegrees())
          .thenComparing(claim -> claim.flaws().size());

  private ClaimRanking() {}

  /**
   * Returns the winner alone, or else the claims between which the user must choose.
   *
   * @param srid the SRID that the caller gives, if any
   */
  static List<Claim> leaders(List<Claim> all, @Nullable Integer srid) {
    List<Claim> claims =
        (srid == null ? all : fitting(all, srid)).stream().sorted(BEST_FIRST).toList();
    List<Claim> unbeaten =
        claims.stream()
            .filter(one -> claims.stream().noneMatch(other -> other.beats(one)))
            .toList();
    // Three claims can beat each other in a circle.
    List<Claim> left = unbeaten.isEmpty() ? claims : unbeaten;
    Claim best = left.get(0);
    List<Claim> leaders =
        Stream.concat(Stream.of(best), left.stream().skip(1).filter(one -> !one.agreesWith(best)))
            .toList();
    return leaders.size() > 1 || srid != null ? leaders : List.of(inDegrees(best, claims));
  }

  /** A given SRID rules out the columns that cannot be in it, unless that is all of them. */
  private static List<Claim> fitting(List<Claim> claims, int srid) {
    boolean degrees = SridCatalogue.isGeographic(srid);
    List<Claim> fitting =
        claims.stream()
            .filter(one -> one.survey().fitsDegrees() == degrees)
            .filter(one -> srid != 0 || one.naming().rank >= Naming.X_Y.rank)
            .toList();
    return fitting.isEmpty() ? claims : fitting;
  }

  /** Where a file has the same places in degrees too, those need no SRID from the user. */
  private static Claim inDegrees(Claim best, List<Claim> claims) {
    return best.survey().fitsDegrees()
        ? best
        : claims.stream()
            .filter(
                one -> one.naming().compareTo(Naming.E_N) <= 0 && one.survey().looksLikeDegrees())
            .filter(one -> one.survey().fitsDegrees() && one.survey().agreesWith(best.survey()))
            .findFirst()
            .orElse(best);
  }
}
