package org.clappinq.audit.attack;

import java.util.function.ToDoubleFunction;
import org.clappinq.audit.attack.Frame.Box;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;

/**
 * The part of a trip between two requests, in the frame of the second, and what its silence says.
 *
 * <p>Write quiet(x) for the chance that the secret margin lets a fix at x pass without a request.
 * One margin serves the whole leg, so a path ends in a request at its last fix, and at no earlier
 * one, with the chance min quiet(earlier fixes) - quiet(last fix), if that is positive.
 */
final class Leg {
  /** The chance left for requests that the rule does not explain, such as one after a tunnel. */
  static final double UNEXPLAINED = 2e-4;

  /** Three cloaks across, sixteen tiles to each, so that tiles end where grid cells do. */
  private static final int NEAR_TILES = 48;

  private static final int FAR_TILES = 32;

  /** One function, finely round the second cloak and coarsely over the known region. */
  private record Field(Lattice near, Lattice far) {}

  private record Fields(Field slack, Field notBefore, double maxMargin) {}

  private final Box start;
  private final Box end;
  private final double endTime;
  private final double duration;
  private final double fixInterval;
  private final @Nullable Fields rule;

  Leg(Metric metric, Clue first, Clue second, double usualFixInterval) {
    Frame frame = new Frame(metric, second.cloak());
    start = frame.box(first.cloak());
    end = frame.box(second.cloak());
    endTime = second.time();
    // Two fixes may share a time stamp, although the user moved between them.
    duration = Math.max(second.time() - first.time(), usualFixInterval / 10);
    fixInterval = Math.min(usualFixInterval, duration);
    Trigger trigger = second.trigger();
    rule =
        trigger == null
            ? null
            : new Fields(
                field(frame, trigger, trigger.slack()),
                field(frame, trigger, trigger.notBefore()),
                trigger.maxMargin());
  }

  private Field field(Frame frame, Trigger trigger, ToDoubleFunction<Position> function) {
    Position centre = trigger.region().centre();
    double radius = trigger.region().radius();
    Box near = new Box(end.x(-1), end.y(-1), 3 * end.width(), 3 * end.height());
    Box far = new Box(frame.x(centre) - radius, frame.y(centre) - radius, 2 * radius, 2 * radius);
    return new Field(
        new Lattice(near, NEAR_TILES, (x, y) -> function.applyAsDouble(frame.position(x, y))),
        new Lattice(far, FAR_TILES, (x, y) -> function.applyAsDouble(frame.position(x, y))));
  }

  Box start() {
    return start;
  }

  Box end() {
    return end;
  }

  double duration() {
    return duration;
  }

  double fixInterval() {
    return fixInterval;
  }

  /** Returns about how many fixes followed the first request, the second's included. */
  double fixes() {
    return Math.rint(duration / fixInterval);
  }

  /** Returns quiet(x) for a fix taken this long before the second request. */
  double quiet(double x, double y, double ago) {
    if (rule == null) {
      return ago > 0 ? 1 : 0;
    }
    boolean near = rule.slack().near().covers(x, y);
    Lattice slacks = near ? rule.slack().near() : rule.slack().far();
    if (!slacks.covers(x, y)) {
      return 0;
    }
    double slack = slacks.blended(x, y);
    Lattice waits = near ? rule.notBefore().near() : rule.notBefore().far();
    if (slack > rule.maxMargin() || endTime - ago < waits.nearest(x, y)) {
      return 1;
    }
    return slack > 0 ? slack / rule.maxMargin() : 0;
  }

  /** Returns quiet(x) for the fix before the last. The first request's own fix is not tested. */
  double quietOneFixBefore(double x, double y) {
    return fixes() < 2 ? 1 : quiet(x, y, fixInterval);
  }

  /**
   * Returns the chance of asking at each place of the second cloak, judged by the last step alone.
   *
   * @param steps equally likely last steps, as x and y in turn
   */
  Raster chanceOfAsking(double[] steps) {
    return Raster.of(
        (u, v) -> {
          // The line on which a request falls due cuts through pixels, so each is tried in
          // quarters.
          double sum = 0;
          for (int quarter = 0; quarter < 4; quarter++) {
            double x = end.x(u + (quarter % 2 == 0 ? -0.25 : 0.25) / Raster.SIDE);
            double y = end.y(v + (quarter < 2 ? -0.25 : 0.25) / Raster.SIDE);
            double quiet = quiet(x, y, 0);
            for (int i = 2 * quarter; quiet < 1 && i < steps.length; i += 8) {
              sum += Math.max(0, quietOneFixBefore(x - steps[i], y - steps[i + 1]) - quiet);
            }
          }
          return UNEXPLAINED + 2 * sum / steps.length;
        });
  }
}
