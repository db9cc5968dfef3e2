package org.clappinq.audit.attack;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The weighted least-squares plane through one quantity of a cloud, over the cloak's u and v. */
final class Trend {
  /** Keeps the fit defined when the cloud lies on a line, or the quantity does not vary. */
  private static final double RIDGE = 1e-5;

  private final double meanU;
  private final double meanV;
  private final double mean;
  private final double varianceU;
  private final double varianceV;
  private final double slopeU;
  private final double slopeV;
  private final double variance;

  Trend(List<Particle> cloud, ToDoubleFunction<Particle> quantity) {
    // Means of the products of 1, u, v and the quantity, in pairs.
    double[][] moments = new double[4][4];
    double total = cloud.stream().mapToDouble(Particle::weight).sum();
    for (Particle particle : cloud) {
      double[] terms = {1, particle.u(), particle.v(), quantity.applyAsDouble(particle)};
      for (int i = 0; i < terms.length; i++) {
        for (int j = i; j < terms.length; j++) {
          moments[i][j] += particle.weight() / total * terms[i] * terms[j];
        }
      }
    }
    meanU = moments[0][1];
    meanV = moments[0][2];
    mean = moments[0][3];
    varianceU = moments[1][1] - meanU * meanU + RIDGE;
    varianceV = moments[2][2] - meanV * meanV + RIDGE;
    double betweenUv = moments[1][2] - meanU * meanV;
    double withU = moments[1][3] - meanU * mean;
    double withV = moments[2][3] - meanV * mean;
    double determinant = varianceU * varianceV - betweenUv * betweenUv;
    slopeU = (withU * varianceV - withV * betweenUv) / determinant;
    slopeV = (withV * varianceU - withU * betweenUv) / determinant;
    variance = moments[3][3] - mean * mean - slopeU * withU - slopeV * withV + RIDGE;
  }

  double at(double u, double v) {
    return mean + slopeU * (u - meanU) + slopeV * (v - meanV);
  }

  /** Returns the variance of the quantity about the plane. */
  double variance() {
    return variance;
  }

  double deviationU() {
    return Math.sqrt(varianceU);
  }

  double deviationV() {
    return Math.sqrt(varianceV);
  }
}
