package org.clappinq.core.shared.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SummaryTest {
  private final Random random = new Random(1);

  private static long countIn(GridCell cell, List<Position> points) {
    return points.stream().filter(p -> Space.of(cell.metric()).contains(cell.cloak(), p)).count();
  }

  private List<Position> clustered(int count) {
    return Stream.generate(
            () ->
                new Position(
                    179.9 + random.nextGaussian(), 60 + Math.pow(random.nextGaussian(), 3) / 10))
        .limit(count)
        .toList();
  }

  private static Summary summarise(Metric metric, List<Position> points) {
    SummaryBuilder builder = new SummaryBuilder(metric);
    points.forEach(point -> builder.add(point.x(), point.y(), 1));
    return builder.build();
  }

  @ParameterizedTest
  @EnumSource
  void childrenTileTheirParentAndStayNearlySquareAllTheWayDown(Metric metric) {
    Space space = Space.of(metric);
    for (int i = 0; i < 60; i++) {
      double y = i < 3 ? 90 * (i - 1) : random.nextDouble(-90, 90);
      Position at = new Position(i % 5 == 0 ? 180 : random.nextDouble(-360, 360), y);
      for (GridCell cell = GridCell.world(metric); cell.hasChildren(); cell = cell.childAt(at)) {
        List<GridCell> children = cell.children();
        double area =
            children.stream().mapToDouble(c -> c.cloak().width() * c.cloak().height()).sum();

        assertThat(space.contains(cell.cloak(), at)).isTrue();
        assertThat(children).isSorted().hasSizeBetween(2, 6).allMatch(cell::holds);
        assertThat(area / (cell.cloak().width() * cell.cloak().height()))
            .isCloseTo(1, within(1e-9));
        if (cell.level() > 1) {
          assertThat(space.area(cell.cloak()) / Math.pow(cell.side(), 2)).isBetween(0.999, 3.2);
        }
        if (cell.level() % 16 == 0) {
          assertThat(GridCell.of(metric, cell.cloak())).contains(cell);
        }
      }
    }
    assertThat(GridCell.of(metric, new Cloak(1, 1, 3, 3))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aHeavyCellsWeightIsItsRowsRoundedUp(Metric metric) {
    List<Position> points = clustered(5000);
    Summary summary = Summary.decode(summarise(metric, points).encode());

    assertThat(summary.world().weight()).isEqualTo(5000);
    for (Position point : points.subList(0, 5)) {
      for (Summary.Node node = summary.world(); node.weight() > 50; node = node.childAt(point)) {
        assertThat(node.weight() / (double) countIn(node.cell(), points)).isBetween(1.0, 1.091);
      }
    }
  }

  @Test
  void moreRowsThanAreKeptStillWeighAboutRight() {
    List<Position> points = clustered(600_000);
    Summary summary = summarise(Metric.SPHERE, points);

    assertThat(summary.encode().length).isBetween(4000, Summary.MAX_BYTES);
    for (Summary.Node node = summary.world();
        node.weight() > 5000;
        node = node.childAt(points.get(0))) {
      assertThat(node.weight() / (double) countIn(node.cell(), points)).isBetween(0.93, 1.15);
    }
  }

  @Test
  void aShapeWeighsByItsVerticesAndAnEmptyTableNothing() {
    SummaryBuilder builder = new SummaryBuilder(Metric.PLANE);
    assertThat(builder.build().world().weight()).isZero();

    builder.add(0, 0, 10, 10, SummaryBuilder.weight(1600));

    assertThat(builder.build().world().weight()).isEqualTo(101);
  }

  @Test
  void damageIsRefusedAndForgeryIsRefusedOrRead() {
    byte[] good = summarise(Metric.SPHERE, clustered(100)).encode();
    int read = 0;
    for (int i = 0; i < 1000; i++) {
      byte[] bad = Arrays.copyOf(good, i % 4 == 0 ? 4 + random.nextInt(good.length) : good.length);
      bad[random.nextInt(bad.length)] ^= (byte) (1 + random.nextInt(255));
      assertThatIllegalArgumentException().isThrownBy(() -> Summary.decode(bad));

      CRC32 crc = new CRC32();
      crc.update(bad, 0, bad.length - 4);
      ByteBuffer.wrap(bad).putInt(bad.length - 4, (int) crc.getValue());
      try {
        assertThat(Summary.decode(bad).world().weight()).isNotNegative();
        read++;
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageStartingWith("The summary is");
      }
    }
    assertThat(read).isBetween(1, 999);
  }
}
