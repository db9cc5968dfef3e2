package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.clappinq.audit.attack.Frame.Box;

/**
 * A cloud resampled to equal weights and sorted by gait, in flat arrays: the filter's innermost
 * loop tries one path on a run of them.
 */
final class Starts {
  /** The chance, per leg, that the user changes her gait. */
  private static final double NEW_GAIT = 0.03;

  final double[] xs;
  final double[] ys;
  final double[] velocityXs;
  final double[] velocityYs;
  final int[] gaits;

  /** Where each gait's run begins; one more entry ends the last. */
  final int[] runs = new int[Gait.ALL.size() + 1];

  Starts(List<Particle> cloud, int count, Box cloak, Lottery newGaits, SplittableRandom random) {
    List<List<Particle>> byGait = new ArrayList<>();
    Gait.ALL.forEach(gait -> byGait.add(new ArrayList<>()));
    Lottery parents = new Lottery(cloud.size(), i -> cloud.get(i).weight());
    for (int i = 0; i < count; i++) {
      Particle parent = cloud.get(parents.draw(random));
      int gait = random.nextDouble() < NEW_GAIT ? newGaits.draw(random) : parent.gait();
      byGait.get(gait).add(parent);
    }
    xs = new double[count];
    ys = new double[count];
    velocityXs = new double[count];
    velocityYs = new double[count];
    gaits = new int[count];
    int at = 0;
    for (int gait = 0; gait < byGait.size(); gait++) {
      for (Particle particle : byGait.get(gait)) {
        xs[at] = cloak.x(particle.u());
        ys[at] = cloak.y(particle.v());
        velocityXs[at] = particle.velocityX();
        velocityYs[at] = particle.velocityY();
        gaits[at++] = gait;
      }
      runs[gait + 1] = at;
    }
  }
}
