package org.clappinq.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.clappinq.audit.AuditFigures.Caught;
import org.clappinq.audit.attack.Belief;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.Clues;
import org.clappinq.audit.attack.Evidence;
import org.clappinq.audit.attack.OneRequestAttacker;
import org.clappinq.audit.attack.RectangleAttacks.Step;
import org.clappinq.audit.attack.Sighting;
import org.clappinq.audit.attack.WholeTripAttacker;
import org.clappinq.client.Answer;
import org.clappinq.client.Exchange;
import org.clappinq.client.Row;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.region.TrajectoryArea;

/**
 * Attacks the trips of one client and scores the attacks. Each trip is attacked by itself, and the
 * figures pool them all.
 */
public final class Audit {
  /** The two statistical attackers see this many requests of a trip at most: its first. */
  public static final int MAX_ATTACKED_REQUESTS = 300;

  private final ClientSettings settings;
  private final Scorecard oneRequest = new Scorecard();
  private final Scorecard wholeTrip = new Scorecard();
  private final List<Double> blindErrors = new ArrayList<>();
  private Caught caught = new Caught(0, 0, 0);
  private int requests;
  private long rows;
  private int degraded;
  private double area;

  /** Starts an audit of a client with these settings. */
  public Audit(ClientSettings settings) {
    this.settings = settings;
  }

  /** Attacks a trip of one or more fixes, which a client with the settings made. */
  public Audit add(Trip trip) {
    Metric metric = trip.metric();
    List<Sighting> log = providersLog(trip);
    List<Sighting> attacked = log.subList(0, Math.min(log.size(), MAX_ATTACKED_REQUESTS));
    double fixInterval = FixClock.of(trip.fixes()).usualInterval();
    List<Answer> answers = trip.exchanges().stream().map(Exchange::answer).toList();
    Evidence evidence =
        new Evidence(metric, Clues.in(metric, settings, attacked, answers), fixInterval);
    List<Belief> single = OneRequestAttacker.attack(evidence);
    List<Belief> followed = WholeTripAttacker.attack(evidence);

    List<Position> truths = truths(trip);
    for (int i = 0; i < attacked.size(); i++) {
      oneRequest.add(metric, single.get(i), truths.get(i));
      wholeTrip.add(metric, followed.get(i), truths.get(i));
      blindErrors.add(metric.distance(log.get(i).cloak().centre(), truths.get(i)));
    }
    caught = caught.plus(catches(settings, trip).count());
    TrajectoryArea confined = new TrajectoryArea(metric, settings.maxSpeed());
    log.forEach(seen -> confined.add(seen.cloak(), seen.region().radius(), seen.time()));
    area += confined.area();
    for (Exchange exchange : trip.exchanges()) {
      requests++;
      rows += exchange.answer().rows().size();
      degraded += exchange.degradation().isPresent() ? 1 : 0;
    }
    return this;
  }

  /** Runs the paper's three attacks on a trip. */
  static Catches catches(ClientSettings settings, Trip trip) {
    List<Step> steps =
        providersLog(trip).stream()
            .map(seen -> new Step(seen.time(), seen.cloak(), at -> seen.region().room(at) >= 0))
            .toList();
    return Catches.of(trip.metric(), settings, steps, truths(trip));
  }

  /** Keeps what the provider saw, and drops the fixes and the client's own notes. */
  private static List<Sighting> providersLog(Trip trip) {
    FixClock clock = FixClock.of(trip.fixes());
    return trip.exchanges().stream()
        .map(
            exchange ->
                new Sighting(
                    clock.at(fixIndex(exchange)),
                    exchange.request().cloak(),
                    exchange.region(),
                    exchange.answer().rows().stream().map(Row::position).toList()))
        .toList();
  }

  private static List<Position> truths(Trip trip) {
    return trip.exchanges().stream()
        .map(exchange -> trip.fixes().get(fixIndex(exchange)).position())
        .toList();
  }

  private static int fixIndex(Exchange exchange) {
    return Math.toIntExact(exchange.fixNumber() - 1);
  }

  /** Returns the scores of the attacker who follows whole trips. */
  public Scorecard wholeTrip() {
    return wholeTrip;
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
        blindErrors.stream().mapToDouble(error -> error).average().orElseThrow(),
        wholeTrip.coverage(0.9),
        caught);
  }
}
