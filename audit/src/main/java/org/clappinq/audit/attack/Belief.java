package org.clappinq.audit.attack;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/** Where in its cloak an attacker thinks the user was at one request. */
public final class Belief {
  private static final int MEDIAN_ROUNDS = 30;

  /** Chances this close count as equal, so that rounding does not order a flat belief. */
  private static final double TIE = 1e-9;

  /**
   * How far a search, likeliest places first, has come when it finds a position. Among equally
   * likely places it is anywhere between the two ends.
   *
   * @param from the share, from 0 to 1, of what is likelier
   * @param to the share of what is at least as likely
   */
  public record Rank(double from, double to) {
    /** Returns the chance that the search has found the position within this share. */
    public double foundWithin(double share) {
      return share >= to ? 1 : share <= from ? 0 : (share - from) / (to - from);
    }
  }

  private final Frame frame;
  private final Frame.Box box;
  private final Raster chance;

  Belief(Metric metric, Cloak cloak, Raster weights) {
    frame = new Frame(metric, cloak);
    box = frame.box(cloak);
    chance = weights.normalised();
  }

  /** Ranks a position by the share of the cloak's area searched before it. */
  public Rank rankByArea(Position position) {
    return rank(position, Raster.byPixel(pixel -> 1.0 / Raster.PIXELS));
  }

  /** Ranks a position by the share of this belief searched before it. */
  public Rank rankByChance(Position position) {
    return rank(position, chance);
  }

  private Rank rank(Position position, Raster measure) {
    double own = chance.get(Raster.pixel(box.u(frame.x(position)), box.v(frame.y(position))));
    double likelier = 0;
    double tied = 0;
    for (int pixel = 0; pixel < Raster.PIXELS; pixel++) {
      if (chance.get(pixel) > own * (1 + TIE)) {
        likelier += measure.get(pixel);
      } else if (chance.get(pixel) >= own * (1 - TIE)) {
        tied += measure.get(pixel);
      }
    }
    return new Rank(likelier, likelier + tied);
  }

  /** Returns the point of least expected distance to the user, by Weiszfeld's iteration. */
  public Position bestGuess() {
    double halfPixel = Math.max(box.width(), box.height()) / Raster.SIDE / 2;
    double x = 0;
    double y = 0;
    for (int round = 0; round < MEDIAN_ROUNDS; round++) {
      double sumX = 0;
      double sumY = 0;
      double sum = 0;
      for (int pixel = 0; pixel < Raster.PIXELS; pixel++) {
        double dx = box.x(Raster.u(pixel)) - x;
        double dy = box.y(Raster.v(pixel)) - y;
        double pull = chance.get(pixel) / Math.sqrt(dx * dx + dy * dy + halfPixel * halfPixel);
        sumX += pull * dx;
        sumY += pull * dy;
        sum += pull;
      }
      x += sumX / sum;
      y += sumY / sum;
    }
    return frame.position(x, y);
  }
}
