package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;

/** The clues of one trip, prepared for the attackers. It serves one thread. */
public final class Evidence {
  private final Metric metric;
  private final List<Clue> clues;
  private final List<Leg> legs = new ArrayList<>();
  private final List<Raster> likelihoods = new ArrayList<>();
  private final double usualLegDuration;

  /**
   * Prepares one or more clues, in the order of their requests.
   *
   * @param fixInterval how often the app usually takes a fix, in seconds
   */
  public Evidence(Metric metric, List<Clue> clues, double fixInterval) {
    this.metric = metric;
    this.clues = List.copyOf(clues);
    for (int i = 0; i < clues.size(); i++) {
      Clue clue = clues.get(i);
      Frame frame = new Frame(metric, clue.cloak());
      Frame.Box box = frame.box(clue.cloak());
      likelihoods.add(
          Raster.of((u, v) -> clue.likelihood().applyAsDouble(frame.position(box.x(u), box.y(v))))
              .normalised());
      if (i > 0) {
        legs.add(new Leg(metric, clues.get(i - 1), clue, fixInterval));
      }
    }
    double[] durations = legs.stream().mapToDouble(Leg::duration).sorted().toArray();
    usualLegDuration = legs.isEmpty() ? fixInterval : durations[legs.size() / 2];
  }

  int requests() {
    return clues.size();
  }

  /** Returns the leg from a request to the next. */
  Leg legAfter(int request) {
    return legs.get(request);
  }

  /** Returns what a request's cloak says by itself. */
  Raster likelihood(int request) {
    return likelihoods.get(request);
  }

  Belief belief(int request, Raster weights) {
    return new Belief(metric, clues.get(request).cloak(), weights);
  }

  /** Returns the median time between requests. */
  double usualLegDuration() {
    return usualLegDuration;
  }

  /** Returns the speed as the crow flies from one request to a later one; never zero. */
  double pace(int first, int last) {
    Cloak from = clues.get(first).cloak();
    Cloak to = clues.get(last).cloak();
    Leg leg = legs.get(first);
    double time = Math.max(leg.duration(), clues.get(last).time() - clues.get(first).time());
    return Math.max(metric.distance(from.centre(), to.centre()), leg.end().height() / 8) / time;
  }
}
