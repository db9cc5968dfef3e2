package org.clappinq.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.region.TrajectoryArea;
import org.junit.jupiter.api.Test;

class SampledAreaTest {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  @Test
  void agreesWithTheExactAreaInsideTheSpace() {
    SampledArea sampled = new SampledArea();
    TrajectoryArea exact = new TrajectoryArea(Metric.PLANE, 1);
    for (int i = 0; i < 10; i++) {
      Cloak cloak = new Cloak(2003 + 311 * i, 3001 + 97 * i, 2403 + 311 * i, 3101 + 97 * i);
      sampled.add(cloak, 450, i == 9 ? UNBOUNDED : 300);
      exact.add(cloak, 450, 300 * i);
    }

    assertThat(sampled.percent()).isCloseTo(exact.area() / 1e6, withinPercentage(0.5));
  }

  @Test
  void leavesOutWhatLiesBeyondTheSpace() {
    SampledArea sampled = new SampledArea();

    sampled.add(new Cloak(-1, -1, 1, 1), 2000, UNBOUNDED);

    assertThat(sampled.percent()).isCloseTo(Math.PI, withinPercentage(0.5));
  }
}
