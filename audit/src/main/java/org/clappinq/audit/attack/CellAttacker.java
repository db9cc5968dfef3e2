package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.clappinq.audit.attack.Frame.Box;
import org.clappinq.audit.attack.ProspectMap.Glance;
import org.clappinq.client.Row;
import org.clappinq.client.shared.shadow.Shadow;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.grid.GridCell;

/**
 * The provider who follows a client of cells. Its rovers wander from the opening cloak, and each is
 * weighed by the chance, over all secrets, that a client on its path would have sent this very log:
 * each cell at its time, and nothing between. The belief about a moment rests on the rovers whose
 * descendants explain what came later.
 *
 * <p>Given several logs, it takes them for one route at one pace under different secrets.
 */
final class CellAttacker {
  private static final int MOST_ROVERS = 8000;
  private static final int FEWEST_ROVERS = 3000;

  /** Shared among a long trip's requests, which bounds the time. */
  private static final int ROVERS_PER_TRIP = 200_000;

  /** Beliefs are formed at each request, and at so many moments spread over the trip. */
  private static final int MOMENTS = 32;

  private static final double STEPS_PER_CELL = 5;
  private static final int MOST_STEPS = 12;

  /** A fix that sent something, as far as it can be judged before the trip's end. */
  private record Asking(int request, Round first, Hindsight later) {}

  private final Terrain terrain;
  private final List<ProviderLog> logs;
  private final List<LogReader> readers = new ArrayList<>();
  private final double fixInterval;
  private final double pace;
  private final Swarm swarm;
  private final SplittableRandom random = new SplittableRandom(1);

  private CellAttacker(
      Metric metric, ClientSettings settings, List<ProviderLog> logs, Terrain terrain) {
    this.terrain = terrain;
    this.logs = logs;
    for (ProviderLog log : logs) {
      Shadow shadow = new Shadow(metric, settings.needs(), log.summary());
      readers.add(new LogReader(settings, terrain, shadow, log));
    }
    ProviderLog log = logs.get(0);
    fixInterval = log.fixInterval();
    double way = readers.get(0).way();
    pace = Math.min(settings.maxSpeed(), way / Math.max(fixInterval, log.duration()));
    int rovers = Math.min(MOST_ROVERS, ROVERS_PER_TRIP / log.requests().size());
    swarm = new Swarm(Math.max(FEWEST_ROVERS, rovers), logs.size(), random);
  }

  /** Returns what one or more logs tell. Requests are those of the first. */
  static Findings attack(Metric metric, ClientSettings settings, List<ProviderLog> logs) {
    ProviderLog log = logs.get(0);
    List<Position> rows =
        Stream.concat(log.earlier().stream(), log.requests().stream())
            .flatMap(seen -> seen.answer().rows().stream())
            .map(Row::position)
            .distinct()
            .toList();
    Sighting first = log.requests().get(0);
    Terrain terrain = new Terrain(metric, rows, first.cloak().centre(), settings.side());
    if (first.isWorld() && log.earlier().isEmpty()) {
      Box box = terrain.box(GridCell.world(metric).cloak());
      Belief flat = new Belief(terrain, box, Raster.of((u, v) -> 1), box.area());
      Position middle = terrain.position(box.x(0.5), box.y(0.5));
      return new Findings(
          metric,
          List.of(new Findings.AtRequest(0, middle, flat, flat)),
          List.of(new Findings.Waypoint(0, middle)));
    }
    return new CellAttacker(metric, settings, logs, terrain).follow(metric);
  }

  private Findings follow(Metric metric) {
    TreeSet<Double> moments = new TreeSet<>();
    for (int i = 0; i <= MOMENTS; i++) {
      moments.add(logs.get(0).duration() * i / MOMENTS);
    }
    logs.get(0).requests().forEach(seen -> moments.add(seen.time()));
    TreeSet<Double> stops = new TreeSet<>(moments);
    logs.forEach(log -> log.requests().forEach(seen -> stops.add(seen.time())));
    List<Asking> askings = new ArrayList<>();
    List<Hindsight> path = new ArrayList<>();
    double now = 0;
    for (double stop : stops) {
      wander(now, stop);
      now = stop;
      int request = readers.get(0).position();
      List<Round> rounds = hear(0, now);
      for (int log = 1; log < readers.size(); log++) {
        hear(log, now);
      }
      if (moments.contains(stop)) {
        Hindsight here = swarm.remember();
        path.add(here);
        if (!rounds.isEmpty()) {
          askings.add(new Asking(request, rounds.get(0), here));
        }
      }
    }
    swarm.lookBack();
    List<Findings.Waypoint> guesses = new ArrayList<>();
    double area = terrain.area(logs.get(0).requests().get(0).cloak());
    for (double time : moments) {
      Belief belief = path.get(guesses.size()).belief(terrain, area);
      guesses.add(new Findings.Waypoint(time, belief.bestGuess()));
    }
    return new Findings(metric, askings.stream().map(this::judge).toList(), guesses);
  }

  private Findings.AtRequest judge(Asking asking) {
    Round round = asking.first();
    Sighting seen = round.requests().get(0);
    Box own = terrain.box(seen.cloak());
    double area =
        round.requests().stream().mapToDouble(one -> terrain.area(one.cloak())).min().orElseThrow();
    return new Findings.AtRequest(
        asking.request(),
        terrain.position(own.x(0.5), own.y(0.5)),
        new Belief(terrain, round.box(), round.places(), area),
        asking.later().belief(terrain, area));
  }

  /** Moves the rovers through silent fixes, up to one that is yet to be heard. */
  private void wander(double from, double to) {
    if (to <= from) {
      return;
    }
    double scale = readers.get(0).scale();
    boolean asks = readers.stream().anyMatch(reader -> reader.hasRequestAt(to));
    double last = asks ? Math.min(fixInterval, to - from) : 0;
    double before = to - from - last;
    int steps = (int) Math.min(MOST_STEPS, Math.ceil(STEPS_PER_CELL * pace * before / scale));
    for (int step = 1; step <= steps; step++) {
      swarm.move(pace * before / steps, scale);
      double width = swarm.width();
      readers.forEach(reader -> reader.fitTiles(width));
      for (int log = 0; log < readers.size(); log++) {
        keepSilent(log, from + before * step / steps, log == 0 ? pace * before / steps / scale : 0);
      }
    }
    if (last > 0) {
      swarm.move(pace * last, scale);
    }
  }

  /** Weighs the rovers by a silent fix, and by the land over which they have come so many cells. */
  private void keepSilent(int log, double time, double cells) {
    LogReader reader = readers.get(log);
    swarm.weigh(
        rover -> {
          Glance here = reader.read(rover);
          double land = 1 - Math.min(1, cells) * (1 - here.liveliness);
          return land * reader.silence(here, rover.lots[log], time, random);
        });
  }

  /** Weighs the rovers by what a log has at this time, and returns its rounds. */
  private List<Round> hear(int log, double now) {
    LogReader reader = readers.get(log);
    List<Round> rounds = new ArrayList<>();
    if (swarm.isEmpty() && !(logs.get(log).earlier().isEmpty() && reader.hasRequestAt(now))) {
      scatterOverKnownGround();
    }
    while (reader.hasRequestAt(now)) {
      Round round = reader.nextRound();
      if (round.isExplained()) {
        weigh(log, round);
      }
      if (swarm.isEmpty() || (round.isExplained() && swarm.isLost())) {
        scatter(round.box(), round.places());
      }
      reader.pass(round);
      reader.fitTiles(swarm.width());
      rounds.add(round);
    }
    return rounds;
  }

  private void weigh(int log, Round round) {
    LogReader reader = readers.get(log);
    Sighting first = round.requests().get(0);
    int[] cells = reader.numbers(round.requests());
    double usualStep = Math.min(1, 2 * pace * fixInterval / terrain.box(first.cloak()).side());
    swarm.weigh(
        rover -> {
          if (first.request().isCell()) {
            return rover.lots[log].request(reader.read(rover), cells, usualStep);
          }
          rover.lots[log].open();
          return terrain.contains(first.cloak(), rover.x, rover.y) ? 1 : 0;
        });
  }

  /**
   * A client that was restored, or at first cut off, may start anywhere about its first answers.
   */
  private void scatterOverKnownGround() {
    ProviderLog log = logs.get(0);
    Box box =
        (log.earlier().isEmpty() ? log.requests().subList(0, 1) : log.earlier())
            .stream().map(seen -> terrain.box(seen.cloak())).reduce(Box::joined).orElseThrow();
    scatter(box, Raster.of((u, v) -> 1));
  }

  private void scatter(Box box, Raster places) {
    double grain = box.side() / Raster.SIDE;
    Raster likely =
        places
            .normalised()
            .times(
                Raster.of(
                    (u, v) -> terrain.liveliness(terrain.position(box.x(u), box.y(v)), grain)));
    swarm.scatter(box, likely);
  }
}
