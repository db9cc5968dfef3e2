package org.clappinq.audit;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.audit.attack.Belief;
import org.clappinq.audit.attack.Belief.Rank;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/**
 * Holds one attacker's beliefs against where the user truly was. Its intervals take the requests
 * for independent, which those of one trip are not quite.
 */
public final class Scorecard {
  /** The attacker must find the user 9 times in 10. */
  private static final double FOUND = 0.9;

  /** The normal deviations on each side of a 90% interval. */
  private static final double Z = 1.645;

  private static final int BISECTIONS = 40;

  private final List<Rank> byArea = new ArrayList<>();
  private final List<Rank> byChance = new ArrayList<>();
  private final List<Double> errors = new ArrayList<>();

  /** Scores one belief. */
  public void add(Metric metric, Belief belief, Position truth) {
    byArea.add(belief.rankByArea(truth));
    byChance.add(belief.rankByChance(truth));
    errors.add(metric.distance(belief.bestGuess(), truth));
  }

  /**
   * Returns the search share: the 90th percentile of the area searched before the user is found,
   * divided by 0.9 and at most 1. The interval's ends are order statistics, so under about 30
   * requests it reaches up to 1.
   */
  public Estimate searchShare() {
    int n = byArea.size();
    double play = Z * Math.sqrt(FOUND * (1 - FOUND) / n) + 0.5 / n;
    return new Estimate(share(FOUND), share(FOUND - play), share(FOUND + play));
  }

  private double share(double found) {
    double tooLittle = 0;
    double enough = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (tooLittle + enough) / 2;
      if (foundWithin(byArea, middle) < found) {
        tooLittle = middle;
      } else {
        enough = middle;
      }
    }
    return found <= 0 ? 0 : Math.min(1, enough / FOUND);
  }

  /** Returns how often the region to which the attacker gave this chance held the user. */
  public Estimate coverage(double chance) {
    // Wilson's interval, which stays sensible for few requests and for shares near 1.
    int n = byChance.size();
    double held = foundWithin(byChance, chance);
    double weight = Z * Z / n;
    double middle = (held + weight / 2) / (1 + weight);
    double play = Z * Math.sqrt(held * (1 - held) / n + weight / (4 * n)) / (1 + weight);
    return new Estimate(held, Math.min(held, middle - play), Math.max(held, middle + play));
  }

  private static double foundWithin(List<Rank> ranks, double share) {
    return ranks.stream().mapToDouble(rank -> rank.foundWithin(share)).average().orElseThrow();
  }

  /** Returns the mean distance from the user to the best guess. */
  public Estimate error() {
    int n = errors.size();
    double mean = errors.stream().mapToDouble(error -> error).average().orElseThrow();
    double squares = errors.stream().mapToDouble(error -> (error - mean) * (error - mean)).sum();
    // One made-up error that is off by the whole mean keeps a few like errors from looking sure.
    double play = Z * Math.sqrt(squares + mean * mean) / n;
    return new Estimate(mean, Math.max(0, mean - play), mean + play);
  }
}
