package org.clappinq.audit.attack;

import java.util.List;

/**
 * What one side of a trip, its past or its future, says about the user at a request: how it weighs
 * each place of the cloak, and which velocity it expects of her there.
 *
 * <p>The velocity is described by its heading and the logarithm of its speed, each normal about a
 * linear function of the place. Two clouds of particles would seldom meet in four dimensions; two
 * such summaries multiply in closed form.
 */
final class Message {
  /** The tails of the velocities' agreement are Student's, with so many degrees of freedom. */
  private static final double FREEDOM = 6;

  private final Raster places;
  private final double meanHeading;
  private final Trend heading;
  private final Trend logSpeed;

  /**
   * Sums up a cloud that is not empty.
   *
   * @param counted the sharp evidence of this request that the cloud has seen; it is divided out,
   *     so that only what varies gently over the cloak is smoothed
   */
  Message(List<Particle> cloud, Raster counted) {
    double[] histogram = new double[Raster.PIXELS];
    double sum = 0;
    double squares = 0;
    double alongX = 0;
    double alongY = 0;
    for (Particle particle : cloud) {
      histogram[Raster.pixel(particle.u(), particle.v())] += particle.weight();
      sum += particle.weight();
      squares += particle.weight() * particle.weight();
      alongX += particle.weight() * particle.velocityX();
      alongY += particle.weight() * particle.velocityY();
    }
    double effectiveSize = sum * sum / squares;
    meanHeading = Math.atan2(alongY, alongX);
    heading = new Trend(cloud, p -> angle(Math.atan2(p.velocityY(), p.velocityX()) - meanHeading));
    logSpeed =
        new Trend(
            cloud,
            p -> Math.log(p.velocityX() * p.velocityX() + p.velocityY() * p.velocityY()) / 2);

    // Half again Silverman's bandwidth, as particles share ancestors; the prior weighs as much as a
    // few particles.
    double narrowing = 1.5 * Math.pow(effectiveSize, -1.0 / 6);
    double widthU = Math.max(0.5 / Raster.SIDE, narrowing * heading.deviationU());
    double widthV = Math.max(0.5 / Raster.SIDE, narrowing * heading.deviationV());
    Raster seen = new Raster(histogram).normalised().blurred(widthU, widthV);
    Raster expected = counted.normalised().blurred(widthU, widthV);
    double prior = 4 / effectiveSize;
    double scarce = prior / Raster.PIXELS;
    places = Raster.byPixel(i -> prior + (seen.get(i) + scarce) / (expected.get(i) + scarce));
  }

  Raster places() {
    return places;
  }

  /** Weighs each place by how well this and the other direction's message agree on the velocity. */
  Raster agreementWith(Message opposite) {
    double headingGap = angle(meanHeading - opposite.meanHeading + Math.PI);
    double headingVariance = heading.variance() + opposite.heading.variance();
    double speedVariance = logSpeed.variance() + opposite.logSpeed.variance();
    return Raster.of(
        (u, v) -> {
          double turn = angle(headingGap + heading.at(u, v) - opposite.heading.at(u, v));
          double change = logSpeed.at(u, v) - opposite.logSpeed.at(u, v);
          double misfit = turn * turn / headingVariance + change * change / speedVariance;
          return Math.pow(1 + misfit / (FREEDOM - 2), -(FREEDOM + 2) / 2);
        });
  }

  private static double angle(double radians) {
    return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
  }
}
