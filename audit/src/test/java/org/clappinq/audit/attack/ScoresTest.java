package org.clappinq.audit.attack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.clappinq.audit.Estimate;
import org.clappinq.audit.Scorecard;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;

/** Scores of beliefs whose right figures are known in closed form. */
class ScoresTest {
  private static final Cloak UNIT = new Cloak(0, 0, 1, 1);

  /** The density 2x, which x = sqrt(uniform) follows. */
  private static final Belief RAMP = new Belief(Metric.PLANE, UNIT, Raster.of((u, v) -> u));

  /** Its 90% region is x above sqrt(0.1). */
  private static final double RAMP_SHARE = (1 - Math.sqrt(0.1)) / 0.9;

  private final Random random = new Random(1);

  private Scorecard score(Belief belief, int requests, ToDoubleFunction<Double> x) {
    Scorecard card = new Scorecard();
    for (int i = 0; i < requests; i++) {
      Position truth = new Position(x.applyAsDouble(random.nextDouble()), random.nextDouble());
      card.add(Metric.PLANE, belief, truth);
    }
    return card;
  }

  @Test
  void aRightBeliefGetsItsTrueShareAndCoverage() {
    Scorecard card = score(RAMP, 1500, Math::sqrt);

    assertThat(card.searchShare().value()).isCloseTo(RAMP_SHARE, within(0.03));
    assertThat(card.coverage(0.9).value()).isCloseTo(0.9, within(0.02));
  }

  @Test
  void anOverconfidentBeliefGainsNothingAndShowsInTheCoverage() {
    Scorecard card = score(RAMP, 1000, uniform -> uniform);

    assertThat(card.searchShare().value()).isGreaterThan(0.97);
    assertThat(card.coverage(0.9).high()).isLessThan(0.75);
  }

  @Test
  void intervalsFromFewRequestsHoldTheTrueShareNineTimesInTen() {
    long held =
        Stream.generate(() -> score(RAMP, 12, Math::sqrt).searchShare())
            .limit(100)
            .filter(share -> share.low() <= RAMP_SHARE && RAMP_SHARE <= share.high())
            .count();

    assertThat(held).isGreaterThanOrEqualTo(88);
  }

  @Test
  void intervalsNarrowWithMoreRequests() {
    Estimate few = score(RAMP, 10, Math::sqrt).searchShare();
    Estimate many = score(RAMP, 400, Math::sqrt).searchShare();

    assertThat(few.high()).isEqualTo(1);
    assertThat(many.high() - many.low()).isLessThan(0.15).isLessThan(few.high() - few.low());
  }

  @Test
  void theBestGuessLiesInTheLikelierOfTwoPlacesAndNotBetweenThem() {
    Raster twoSpots = Raster.of((u, v) -> v > 0.1 ? 0 : u < 0.1 ? 3 : u > 0.9 ? 1 : 0);

    assertThat(new Belief(Metric.PLANE, UNIT, twoSpots).bestGuess().x()).isLessThan(0.12);
  }
}
