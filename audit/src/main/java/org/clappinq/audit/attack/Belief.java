package org.clappinq.audit.attack;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/** Where an attacker thinks the user was at one moment. */
public final class Belief {
  private static final int MEDIAN_ROUNDS = 30;

  /** Chances this close count as equal, so that rounding does not order a flat belief. */
  private static final double TIE = 1e-9;

  /**
   * How far a search, likeliest places first, has come when it finds a position. Among equally
   * likely places it is anywhere between the two ends.
   *
   * @param from the share of what is likelier
   * @param to the share of what is at least as likely
   */
  public record Rank(double from, double to) {
    /** Returns the chance that the search has found the position within this share. */
    public double foundWithin(double share) {
      return share >= to ? 1 : share <= from ? 0 : (share - from) / (to - from);
    }
  }

  private final Flattening frame;
  private final Frame.Box box;
  private final Raster chance;

  /** The box's area, in cloaks. */
  private final double cloaks;

  /** Takes weights on a cloak that holds the user. */
  Belief(Metric metric, Cloak cloak, Raster weights) {
    Frame around = new Frame(metric, cloak);
    frame = around;
    box = around.box(cloak);
    chance = weights.normalised();
    cloaks = 1;
  }

  /** Takes weights on any box, and the area against which a search is measured. */
  Belief(Flattening frame, Frame.Box box, Raster weights, double cloakArea) {
    this.frame = frame;
    this.box = box;
    chance = weights.normalised();
    cloaks = box.area() / cloakArea;
  }

  /** Ranks a position by the area searched before it, as a share of the cloak's. */
  public Rank rankByArea(Position position) {
    return rank(position, Raster.byPixel(pixel -> cloaks / Raster.PIXELS));
  }

  /** Ranks a position by the share of this belief searched before it. */
  public Rank rankByChance(Position position) {
    return rank(position, chance);
  }

  private Rank rank(Position position, Raster measure) {
    double x = frame.x(position);
    double y = frame.y(position);
    if (!box.widened(box.side() / Raster.SIDE).contains(x, y)) {
      return new Rank(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double own = chance.get(Raster.pixel(box.u(x), box.v(y)));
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
    double x = box.x(0.5);
    double y = box.y(0.5);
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
