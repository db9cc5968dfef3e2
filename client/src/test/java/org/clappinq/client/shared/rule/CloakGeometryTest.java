package org.clappinq.client.shared.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.testing.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CloakGeometryTest {
  private final Random random = new Random(5);

  /** Often on or near a pole or the antimeridian. */
  private Position anywhere() {
    double x = random.nextInt(8) == 0 ? 180 : 180 - Math.pow(10, random.nextDouble(-6, 2.25));
    double y = random.nextInt(8) == 0 ? 90 : 90 - Math.pow(10, random.nextDouble(-6, 1.95));
    return new Position(random.nextBoolean() ? x : -x, random.nextBoolean() ? y : -y);
  }

  private double anySide() {
    return Math.pow(10, random.nextDouble(-1, 6.69));
  }

  @ParameterizedTest
  @EnumSource
  void aCellHoldsItsPositionIsLargeEnoughAndIsTheSameFromAnywhereInIt(Metric metric) {
    for (int i = 0; i < 3000; i++) {
      Position position = anywhere();
      double side = anySide();
      Cloak cell = Grid.cell(metric, side, position);

      assertThat(Space.of(metric).contains(cell, position)).isTrue();
      assertThat(Space.of(metric).area(cell)).isBetween(side * side * 0.99999, side * side * 6);
      Position last = new Position(Math.nextDown(cell.maxX()), Math.nextDown(cell.maxY()));
      for (Position other : List.of(new Position(cell.minX(), cell.minY()), cell.centre(), last)) {
        assertThat(Grid.cell(metric, side, other)).isEqualTo(cell);
      }
    }
  }

  /** A client that drew other cells than earlier versions would stand out among their users. */
  @Test
  void theGridStaysWhereItIs() {
    assertThat(Grid.cell(Metric.PLANE, 500, new Position(-0.0, -1)))
        .isEqualTo(new Cloak(0, -500, 500, 0));
    // 40,030 bands, of which number 33,396 is cut into 39,819 cells.
    assertThat(Grid.cell(Metric.SPHERE, 500, new Position(24.94, 60.17)))
        .isEqualTo(
            new Cloak(
                24.939350561289842, 60.16937297027229, 24.948391471408115, 60.173869597801655));
  }

  @Test
  void aSideThatRoundingWouldSwallowIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grid.cell(Metric.PLANE, 1, new Position(1e17, 0)))
        .withMessageContaining("too small");
  }

  @ParameterizedTest
  @EnumSource
  void aRandomCloakHoldsTheUserAndHasTheSetArea(Metric metric) {
    for (int i = 0; i < 1500; i++) {
      Position user = anywhere();
      double side = anySide();
      Position near =
          Space.of(metric).move(user, random.nextDouble(7), side * random.nextDouble(2));
      CloakBounds bounds =
          new CloakBounds(
              new KnownRegion(metric, near, side * random.nextDouble(3)),
              Grid.cell(metric, side, near),
              side * random.nextDouble(4));

      Cloak cloak = new RandomCloak(metric, side, user).draw(bounds, random);

      Space.of(metric).check(cloak);
      assertThat(Space.of(metric).contains(cloak, user)).isTrue();
      assertThat(Space.of(metric).area(cloak)).isCloseTo(side * side, withinPercentage(0.01));
    }
  }

  @Test
  void aFreeCloakIsSquareAndHasTheUserAnywhereInIt() {
    int[] counts = new int[16];
    RandomCloak cloaks = new RandomCloak(Metric.PLANE, 4, new Position(0, 0));
    for (int i = 0; i < 4000; i++) {
      Cloak cloak = cloaks.draw(CloakBounds.none(Metric.PLANE), random);
      assertThat(cloak.width()).isCloseTo(4, within(1e-12));
      counts[4 * (int) -cloak.minX() + (int) -cloak.minY()]++;
    }
    for (int count : counts) {
      assertThat(count).isBetween(190, 310);
    }
  }

  @Test
  void aCloakIsOnlyAsThinAsTheKnownRegionMakesIt() {
    // At 99 from the centre of a disc of 100, a rectangle can be 2 * sqrt(100^2 - 99^2) high.
    KnownRegion region = new KnownRegion(Metric.PLANE, new Position(0, 0), 100);
    CloakBounds bounds = new CloakBounds(region, new Cloak(0, 0, 0, 0), Double.POSITIVE_INFINITY);

    Cloak cloak = new RandomCloak(Metric.PLANE, 50, new Position(99, 0)).draw(bounds, random);

    assertThat(cloak.height()).isBetween(28.21 / 1.1, 28.22);
    assertThat(Math.hypot(cloak.maxX(), Math.max(-cloak.minY(), cloak.maxY()))).isLessThan(100);
  }

  @ParameterizedTest
  @EnumSource
  void distancesToACloakAgreeWithSamplingItsBorder(Metric metric) {
    BruteForce truth = BruteForce.valueOf(metric.name());
    for (int i = 0; i < 300; i++) {
      double side = anySide();
      Position inside = anywhere();
      Cloak cloak = Grid.cell(metric, side, inside);
      Position from =
          Space.of(metric).move(inside, random.nextDouble(7), side * random.nextDouble());
      DoubleSummaryStatistics border =
          border(cloak).stream()
              .mapToDouble(point -> truth.distance(new double[] {from.x(), from.y()}, point))
              .summaryStatistics();

      assertThat(Cloaks.farthest(metric, cloak, from))
          .isCloseTo(border.getMax(), within(side / 50));
      if (Space.of(metric).contains(cloak, from)) {
        assertThat(Cloaks.nearest(metric, cloak, from)).isLessThan(1e-6);
        assertThat(Cloaks.depth(metric, cloak, from)).isLessThan(border.getMin() + 1e-6);
      } else {
        assertThat(Cloaks.nearest(metric, cloak, from))
            .isBetween(border.getMin() - side / 25, border.getMin() + 1e-6);
      }
    }
  }

  private static List<double[]> border(Cloak cloak) {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i <= 200; i++) {
      double x = cloak.minX() + cloak.width() * i / 200;
      double y = cloak.minY() + cloak.height() * i / 200;
      points.addAll(List.of(new double[] {x, cloak.minY()}, new double[] {x, cloak.maxY()}));
      points.addAll(List.of(new double[] {cloak.minX(), y}, new double[] {cloak.maxX(), y}));
    }
    return points;
  }
}
