package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.clappinq.audit.attack.Frame.Box;

/**
 * Takes guesses across one leg and weighs them by its evidence. Few land in the next cloak at the
 * right fix, so it tries until enough have.
 */
final class Crossing {
  /** The chance, per leg, that the user sets out anew: another heading, speed and gait. */
  private static final double FRESH_START = 0.004;

  /** A fresh start is aimed and never misses, so one for so many paths is enough. */
  private static final int PATHS_PER_FRESH_START = 16;

  /** The deviation of the logarithm of a speed that is guessed from the cloaks alone. */
  private static final double SPEED_DOUBT = 0.5;

  /** More would save drawing paths, but leave the survivors too alike. */
  private static final int TRIES_PER_PATH = 48;

  /** It gives up after so many paths for each survivor that is wanted. */
  private static final int PATIENCE = 4;

  /** Of the guesses that the rule does not explain, one in so many stands for them all. */
  private static final int UNEXPLAINED_ODDS = 64;

  /** A user at the start of her way across, in the leg's frame. */
  private record Start(double x, double y, double velocityX, double velocityY) {
    double xAt(Path path, int waypoint) {
      return x + velocityX * path.xs[waypoint] - velocityY * path.ys[waypoint];
    }

    double yAt(Path path, int waypoint) {
      return y + velocityX * path.ys[waypoint] + velocityY * path.xs[waypoint];
    }
  }

  private final Evidence evidence;
  private final int request;
  private final boolean forwards;
  private final Lottery gaits;
  private final SplittableRandom random;
  private final int legIndex;
  private final Leg leg;
  private final double usualTimes;
  private final Box from;
  private final Box to;
  private final Raster likelihood;
  private final List<Particle> survivors = new ArrayList<>();

  /** Prepares the leg that follows a request, or the one before it. */
  Crossing(
      Evidence evidence, int request, boolean forwards, Lottery gaits, SplittableRandom random) {
    this.evidence = evidence;
    this.request = request;
    this.forwards = forwards;
    this.gaits = gaits;
    this.random = random;
    legIndex = forwards ? request : request - 1;
    leg = evidence.legAfter(legIndex);
    usualTimes = leg.duration() / evidence.usualLegDuration();
    from = forwards ? leg.start() : leg.end();
    to = forwards ? leg.end() : leg.start();
    likelihood = evidence.likelihood(forwards ? request + 1 : request - 1);
  }

  /** Returns up to about so many guesses for a user of whom only the cloak is known. */
  List<Particle> fromAnywhere(int wanted) {
    Lottery places = new Lottery(Raster.PIXELS, evidence.likelihood(request)::get);
    for (int i = 0; i < PATIENCE * wanted && survivors.size() < 2 * wanted; i++) {
      int pixel = places.draw(random);
      double u = Raster.u(pixel) + (random.nextDouble() - 0.5) / Raster.SIDE;
      double v = Raster.v(pixel) + (random.nextDouble() - 0.5) / Raster.SIDE;
      setOut(from.x(u), from.y(v), gaits.draw(random), 1);
    }
    return survivors;
  }

  /** Returns up to about so many guesses that descend from a cloud. */
  List<Particle> from(List<Particle> cloud, int wanted) {
    Starts starts = new Starts(cloud, 2 * wanted, from, gaits, random);
    for (int paths = 0; paths < PATIENCE * wanted && survivors.size() < wanted; paths++) {
      int first = random.nextInt(starts.gaits.length);
      tryRun(starts, first);
      if (paths % PATHS_PER_FRESH_START == 0) {
        double weight = FRESH_START * TRIES_PER_PATH * PATHS_PER_FRESH_START;
        setOut(starts.xs[first], starts.ys[first], random.nextInt(Gait.ALL.size()), weight);
      }
    }
    return survivors;
  }

  /** Tries one path on a start and on those that follow it in its gait's run. */
  private void tryRun(Starts starts, int first) {
    int gait = starts.gaits[first];
    Path path = new Path(leg, usualTimes, Gait.ALL.get(gait), random);
    double pathX = path.xs[path.stretches];
    double pathY = path.ys[path.stretches];
    int tries = Math.min(TRIES_PER_PATH, starts.runs[gait + 1] - starts.runs[gait]);
    int i = first;
    for (int tried = 0; tried < tries; tried++) {
      double velocityX = starts.velocityXs[i];
      double velocityY = starts.velocityYs[i];
      if (to.contains(
          starts.xs[i] + velocityX * pathX - velocityY * pathY,
          starts.ys[i] + velocityX * pathY + velocityY * pathX)) {
        Start start = new Start(starts.xs[i], starts.ys[i], velocityX, velocityY);
        arrive(start, gait, path, (double) TRIES_PER_PATH / tries);
      }
      i = i + 1 < starts.runs[gait + 1] ? i + 1 : starts.runs[gait];
    }
  }

  /**
   * Tries a user of any heading, whose speed is loosely like that between the cloaks hereabouts.
   * Blind tries would nearly all miss, so this one is aimed at a random point of the next cloak and
   * weighted by how likely that was.
   */
  private void setOut(double x, double y, int gait, double weight) {
    Path path = new Path(leg, usualTimes, Gait.ALL.get(gait), random);
    double dx = to.x(random.nextDouble()) - x;
    double dy = to.y(random.nextDouble()) - y;
    double pathX = path.xs[path.stretches];
    double pathY = path.ys[path.stretches];
    double pathSquared = pathX * pathX + pathY * pathY;
    Start start =
        new Start(
            x, y, (dx * pathX + dy * pathY) / pathSquared, (dy * pathX - dx * pathY) / pathSquared);

    double squared = dx * dx + dy * dy;
    double speed = Math.sqrt(squared / pathSquared);
    double surprise = Math.log(speed / guessSpeed(Gait.ALL.get(gait))) / SPEED_DOUBT;
    double density = Math.exp(-surprise * surprise / 2) / (SPEED_DOUBT * Math.sqrt(2 * Math.PI));
    arrive(
        start, gait, path, weight * density * to.width() * to.height() / (2 * Math.PI * squared));
  }

  /** Judges by this leg, or with up to eight more on each side: close cloaks say little. */
  private double guessSpeed(Gait gait) {
    int span = (1 << random.nextInt(5)) >> 1;
    int last = Math.min(evidence.requests() - 1, legIndex + 1 + span);
    return evidence.pace(Math.max(0, legIndex - span), last)
        / Gait.straightness(leg.fixes(), gait.turning() * Math.sqrt(usualTimes));
  }

  private void arrive(Start start, int gait, Path path, double prior) {
    double velocityX = start.velocityX * path.endVelocityX - start.velocityY * path.endVelocityY;
    double velocityY = start.velocityX * path.endVelocityY + start.velocityY * path.endVelocityX;
    double chance =
        forwards
            ? chanceOfRequest(start, path, velocityX, velocityY)
            : chanceOfRequest(start, path, -start.velocityX, -start.velocityY);
    if (chance <= 0 && random.nextInt(UNEXPLAINED_ODDS) == 0) {
      chance = UNEXPLAINED_ODDS * Leg.UNEXPLAINED;
    }
    double u = to.u(start.xAt(path, path.stretches));
    double v = to.v(start.yAt(path, path.stretches));
    double weight = prior * chance * likelihood.get(Raster.pixel(u, v));
    if (weight > 0) {
      survivors.add(new Particle(u, v, velocityX, velocityY, gait, weight));
    }
  }

  /** Applies the formula of {@link Leg} to a path, given the user's velocity when she asked. */
  private double chanceOfRequest(Start start, Path path, double velocityX, double velocityY) {
    int last = forwards ? path.stretches : 0;
    double x = start.xAt(path, last);
    double y = start.yAt(path, last);
    double atRequest = leg.quiet(x, y, 0);
    if (atRequest == 1) {
      return 0;
    }
    double step = leg.fixInterval() * path.gait.lastStep(random);
    double before = leg.quietOneFixBefore(x - step * velocityX, y - step * velocityY);
    for (int back = 1; back < path.stretches && before > atRequest; back++) {
      double ago = back * leg.duration() / path.stretches;
      int waypoint = forwards ? last - back : back;
      if (ago > 1.5 * leg.fixInterval()) {
        double quiet = leg.quiet(start.xAt(path, waypoint), start.yAt(path, waypoint), ago);
        before = Math.min(before, quiet);
      }
    }
    return before - atRequest;
  }
}
