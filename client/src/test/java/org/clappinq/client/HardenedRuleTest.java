package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;

/** How wide the hardened policy's answers are, and when it asks for the next. */
class HardenedRuleTest {
  private static final double SIDE = 10;

  private final Random random = new Random(1);

  private Ride rideAmong(int places) {
    List<double[]> points = Points.uniform(random, places, 600);
    MemoryProvider provider = new MemoryProvider(Metric.PLANE, points);
    return new Ride(MovingKnn.over(provider).cloakSide(SIDE), points, 1, 1);
  }

  private static Ride eastwards(Ride ride) {
    return ride.follow(
        IntStream.range(0, 30).mapToObj(i -> new double[] {150 + 9 * i, 305}).toList());
  }

  @Test
  void answersWidenAfterTheFirstWhereRowsAreFew() {
    List<Exchange> sent = eastwards(rideAmong(5000)).exchanges;

    assertThat(sent.stream().map(exchange -> exchange.request().minRadius()))
        .startsWith(5 * SIDE, 16 * SIDE, 16 * SIDE);
  }

  @Test
  void answersWidenOnlyToTheRowBudgetWhereRowsAreMany() {
    List<Exchange> sent = eastwards(rideAmong(60_000)).exchanges;

    assertThat(sent.subList(1, sent.size()))
        .isNotEmpty()
        .allSatisfy(exchange -> assertThat(exchange.answer().rows()).hasSizeBetween(3500, 5500));
  }

  @Test
  void aJumpToUnknownGroundAsksForTheLeastRadius() {
    Ride ride = rideAmong(5000).follow(List.of(new double[] {100, 100}, new double[] {500, 500}));

    assertThat(ride.last().request().minRadius()).isEqualTo(5 * SIDE);
  }

  @Test
  void aRequestIsDueExactlyWhenTheMarginReachesTheHeadroom() {
    HardenedRule rule = new HardenedRule(Metric.PLANE, SIDE);
    Cloak cell = new Cloak(0, 0, SIDE, SIDE);
    KnownRegion region = new KnownRegion(Metric.PLANE, cell.centre(), 80);
    for (int i = 0; i < 500; i++) {
      double lot = rule.drawLot(random);
      double margin = lot * rule.maxMargin(region);
      Rule.Trigger trigger = rule.arm(cell, region, lot);
      Position at = new Position(random.nextDouble(60), random.nextDouble(60));
      double kth = random.nextDouble(40);

      assertThat(trigger.slack(at, 0.75, kth) <= 0)
          .isEqualTo(rule.headroom(cell, region, at, 0.75 * kth) <= margin);
    }
  }
}
