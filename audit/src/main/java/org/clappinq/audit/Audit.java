package org.clappinq.audit;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.clappinq.audit.AuditFigures.Caught;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.Findings;
import org.clappinq.audit.attack.ProviderLog;
import org.clappinq.audit.attack.RectangleAttacks.Step;
import org.clappinq.audit.attack.Sighting;
import org.clappinq.client.Policy;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.region.TrajectoryArea;

/**
 * Attacks the trips of one client and scores the attacks. Each trip is attacked by itself, and the
 * figures pool them all.
 */
public final class Audit {
  /** The statistical attackers see this many requests of a trip at most: its first. */
  public static final int MAX_ATTACKED_REQUESTS = 300;

  private final ClientSettings settings;
  private final Scorecard oneRequest = new Scorecard();
  private final Scorecard wholeTrip = new Scorecard();
  private final Misses misses = new Misses();
  private final DoubleSummaryStatistics blindErrors = new DoubleSummaryStatistics();
  private List<Position> guesses = List.of();
  private Caught caught = new Caught(0, 0, 0);
  private int requests;
  private long rows;
  private int degraded;
  private double area;

  /** Starts an audit of a client with these settings. */
  public Audit(ClientSettings settings) {
    this.settings = settings;
  }

  /** Attacks a trip with one or more requests, which a client with the settings made. */
  public Audit add(Replay trip) {
    if (trip.exchanges().isEmpty()) {
      throw new IllegalArgumentException("A trip without a request leaves nothing to attack");
    }
    Metric metric = trip.metric();
    ProviderLog log = trip.log(MAX_ATTACKED_REQUESTS);
    Findings findings = Findings.of(metric, settings, log);
    for (Findings.AtRequest found : findings.requests()) {
      Position truth = truth(trip, found.request());
      oneRequest.add(metric, found.alone(), truth);
      wholeTrip.add(metric, found.followed(), truth);
      blindErrors.accept(metric.distance(found.blindGuess(), truth));
    }
    misses.add(metric, trip.fixes(), findings::guessAt, log.duration());
    FixClock clock = FixClock.of(trip.fixes());
    guesses =
        IntStream.range(0, trip.fixes().size())
            .mapToDouble(clock::at)
            .filter(time -> time <= log.duration())
            .mapToObj(findings::guessAt)
            .toList();

    // The paper's attacks narrow a cloak that holds the user, which a cell does not.
    boolean cells = settings.policy() == Policy.CELLS;
    caught = cells ? caught : caught.plus(catches(settings, trip).count());
    area += confinement(trip, cells ? Double.POSITIVE_INFINITY : settings.maxSpeed());
    requests += trip.exchanges().size();
    rows += trip.rowsFetched();
    degraded += (int) trip.exchanges().stream().filter(e -> e.degradation().isPresent()).count();
    return this;
  }

  /** Returns the area of all that the client came to know, which it never left. */
  public static double confinement(Replay trip, double maxSpeed) {
    ProviderLog log = trip.log(Integer.MAX_VALUE);
    TrajectoryArea known = new TrajectoryArea(trip.metric(), maxSpeed);
    for (List<Sighting> part : List.of(log.earlier(), log.requests())) {
      for (Sighting seen : part) {
        if (seen.request().isCell() && Double.isFinite(seen.region().radius())) {
          known.addCell(seen.cloak());
        } else {
          known.add(seen.cloak(), seen.region().radius(), seen.time());
        }
      }
    }
    return known.area();
  }

  /** Runs the paper's three attacks on a trip. */
  static Catches catches(ClientSettings settings, Replay trip) {
    List<Step> steps =
        trip.log(Integer.MAX_VALUE).requests().stream()
            .map(seen -> new Step(seen.time(), seen.cloak(), at -> seen.region().room(at) >= 0))
            .toList();
    List<Position> truths =
        IntStream.range(0, steps.size()).mapToObj(request -> truth(trip, request)).toList();
    return Catches.of(trip.metric(), settings, steps, truths);
  }

  private static Position truth(Replay trip, int request) {
    return trip.fixes().get(trip.fixOf(request)).position();
  }

  /** Returns the scores of the attacker who follows whole trips. */
  public Scorecard wholeTrip() {
    return wholeTrip;
  }

  /** Returns that attacker's best guess at each fix of the last trip, as far as it followed. */
  public List<Position> guesses() {
    return guesses;
  }

  /**
   * Returns the figures of the trips added, of which there must be one. Counts and area are sums.
   */
  public AuditFigures figures() {
    return new AuditFigures(
        settings.policy().name().toLowerCase(Locale.ROOT),
        requests,
        rows,
        degraded,
        area,
        oneRequest.searchShare(),
        wholeTrip.searchShare(),
        wholeTrip.error(),
        misses.atAnyMoment(),
        misses.atStart(),
        blindErrors.getAverage(),
        wholeTrip.coverage(0.9),
        caught);
  }
}
