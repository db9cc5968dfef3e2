package org.clappinq.client.shared.rule;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.GreatCircle;

/**
 * The paper's GenerateRectangle: a rectangle of the set area around the user, as square as the
 * bounds allow, and placed uniformly among all that fit. If none fits, bounds are given up and the
 * area is kept.
 *
 * <p>A placement (u, v) says what share of the width lies west of the user and what share of the
 * height south of her.
 */
final class RandomCloak {
  /** Heights are tried in steps of this factor, up to a ratio of 16 between the edges. */
  private static final double STRETCH = Math.pow(2, 1.0 / 8);

  private static final int MAX_STRETCHES = 16;
  private static final int BISECTIONS = 24;
  private static final int DRAWS = 40;

  private final Metric metric;
  private final double side;
  private final Position user;

  RandomCloak(Metric metric, double side, Position user) {
    this.metric = metric;
    this.side = side;
    if (metric == Metric.PLANE) {
      Cloaks.checkResolution(side, user);
    }
    this.user = metric == Metric.PLANE ? user : new Position(GreatCircle.wrap(user.x()), user.y());
  }

  Cloak draw(CloakBounds bounds, Random random) {
    Predicate<Cloak> known = bounds::isKnown;
    Predicate<Cloak> reachable = bounds::isReachable;
    for (Predicate<Cloak> fits : List.of(known.and(reachable), known, reachable)) {
      for (int stretches = 0; stretches <= MAX_STRETCHES; stretches++) {
        double factor = Math.pow(STRETCH, random.nextBoolean() ? stretches : -stretches);
        Position centre = bounds.region().centre();
        Optional<Cloak> cloak = draw(side * factor, centre, fits, random);
        if (!cloak.isPresent()) {
          cloak = draw(side / factor, centre, fits, random);
        }
        if (cloak.isPresent()) {
          return cloak.get();
        }
      }
    }
    return place(side, random.nextDouble(), random.nextDouble());
  }

  /**
   * Both bounds are convex and symmetric about the last centre. So if any placement fits, the one
   * nearest that centre does, and the lines through it reach the extremes of all that fit.
   */
  private Optional<Cloak> draw(
      double height, Position centre, Predicate<Cloak> bounds, Random random) {
    Predicate<Cloak> fits = cloak -> keepsArea(cloak) && bounds.test(cloak);
    double east = centre.x() - user.x();
    double bestV = share(centre.y() - user.y(), place(height, 0.5, 0.5).height());
    double width = place(height, 0.5, bestV).width();
    double bestU = share(metric == Metric.PLANE ? east : GreatCircle.wrap(east), width);
    if (!fits.test(place(height, bestU, bestV))) {
      return Optional.empty();
    }
    DoublePredicate fitsU = u -> fits.test(place(height, u, bestV));
    DoublePredicate fitsV = v -> fits.test(place(height, bestU, v));
    double minU = lastFit(bestU, 0, fitsU);
    double maxU = lastFit(bestU, 1, fitsU);
    double minV = lastFit(bestV, 0, fitsV);
    double maxV = lastFit(bestV, 1, fitsV);
    for (int i = 0; i < DRAWS; i++) {
      double u = minU + random.nextDouble() * (maxU - minU);
      double v = minV + random.nextDouble() * (maxV - minV);
      Cloak cloak = place(height, u, v);
      if (fits.test(cloak)) {
        return Optional.of(cloak);
      }
    }
    return Optional.empty();
  }

  /** Returns the share that brings an edge's middle nearest to a point so far ahead of the user. */
  private static double share(double ahead, double length) {
    return Cloaks.clamp(0.5 - ahead / length, 0, 1);
  }

  private static double lastFit(double start, double limit, DoublePredicate fits) {
    if (fits.test(limit)) {
      return limit;
    }
    double good = start;
    double bad = limit;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (good + bad) / 2;
      if (fits.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  /** A low band by a pole is too small even all the way round. One a side high never is. */
  private boolean keepsArea(Cloak cloak) {
    return metric == Metric.PLANE || cloak.width() < 359;
  }

  private Cloak place(double height, double u, double v) {
    if (metric == Metric.PLANE) {
      double width = side * (side / height);
      return around(user.x() - u * width, user.y() - v * height, width, height);
    }
    double degrees = Math.min(180, height / GreatCircle.METRES_PER_DEGREE);
    double south = Cloaks.clamp(user.y() - v * degrees, -90, 90 - degrees);
    // From the band and not from the user's latitude, which the width would give away.
    double perDegree = Space.of(metric).area(new Cloak(0, south, 1, Math.min(90, south + degrees)));
    double width = Math.min(360, side * side / perDegree);
    return around(user.x() - u * width, south, width, degrees);
  }

  /** Rounding must not leave the user outside, nor take a latitude past the pole. */
  private Cloak around(double west, double south, double width, double height) {
    double north = metric == Metric.PLANE ? south + height : Math.min(90, south + height);
    return new Cloak(west, south, Math.max(west + width, user.x()), Math.max(north, user.y()));
  }
}
