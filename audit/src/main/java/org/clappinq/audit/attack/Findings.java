package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.client.Policy;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;

/**
 * What the attackers make of one trip.
 *
 * @param requests one for each fix that sent something
 * @param path best guesses in the order of time; one or more
 */
public record Findings(Metric metric, List<AtRequest> requests, List<Waypoint> path) {
  /**
   * Where the user was at a request.
   *
   * @param request its index in the log; the first, if the fix sent several
   * @param blindGuess the middle of the cloak
   * @param alone the belief of a provider who looks at one request at a time
   * @param followed that of one who follows the whole trip
   */
  public record AtRequest(int request, Position blindGuess, Belief alone, Belief followed) {}

  /** The best guess for a time, in seconds since the trip's first fix. */
  public record Waypoint(double time, Position guess) {}

  /** Attacks a log in the way that suits the client's policy. */
  public static Findings of(Metric metric, ClientSettings settings, ProviderLog log) {
    return settings.policy() == Policy.CELLS
        ? CellAttacker.attack(metric, settings, List.of(log))
        : of(metric, Clues.in(metric, settings, log.requests()), log.fixInterval());
  }

  /** Attacks requests whose cloaks each held the user. */
  public static Findings of(Metric metric, List<Clue> clues, double fixInterval) {
    Evidence evidence = new Evidence(metric, clues, fixInterval);
    List<Belief> alone = OneRequestAttacker.attack(evidence);
    List<Belief> followed = WholeTripAttacker.attack(evidence);
    List<AtRequest> requests = new ArrayList<>();
    List<Waypoint> path = new ArrayList<>();
    for (int i = 0; i < clues.size(); i++) {
      Clue clue = clues.get(i);
      requests.add(new AtRequest(i, clue.cloak().centre(), alone.get(i), followed.get(i)));
      path.add(new Waypoint(clue.time(), followed.get(i).bestGuess()));
    }
    return new Findings(metric, requests, path);
  }

  /**
   * Attacks the logs of a client of cells that took one route at one pace on several days, each
   * time with a new secret. Requests are those of the first day.
   */
  public static Findings ofCommute(Metric metric, ClientSettings settings, List<ProviderLog> days) {
    return CellAttacker.attack(metric, settings, days);
  }

  /** Returns the best guess for any time: on the line between the waypoints around it. */
  public Position guessAt(double time) {
    int next = 0;
    while (next < path.size() - 1 && path.get(next).time() < time) {
      next++;
    }
    Waypoint from = path.get(Math.max(0, next - 1));
    Waypoint to = path.get(next);
    if (time >= to.time() || next == 0) {
      return to.guess();
    }
    double share = (time - from.time()) / (to.time() - from.time());
    double east = to.guess().x() - from.guess().x();
    return new Position(
        from.guess().x() + share * (metric == Metric.SPHERE ? GreatCircle.wrap(east) : east),
        from.guess().y() + share * (to.guess().y() - from.guess().y()));
  }
}
