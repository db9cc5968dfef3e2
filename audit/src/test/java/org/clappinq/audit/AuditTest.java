package org.clappinq.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.client.Fix;
import org.clappinq.client.Policy;
import org.clappinq.core.Position;
import org.clappinq.testing.Trips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The audit from track to figures. The benchmark has the same figures from many more requests. */
class AuditTest {
  private static final Town TOWN = Town.planar(20_000);

  private static ClientSettings settings(Policy policy) {
    return ClientSettings.of(policy, 10, 0.75, 70.71);
  }

  private static List<double[]> wander(double length, double headingNoise) {
    return Trips.wander(new Random(3), Town.SIDE, length, headingNoise);
  }

  private static AuditFigures audit(Town town, ClientSettings settings, List<Fix> fixes) {
    return new Audit(settings).add(town.replay(settings, fixes, 1)).figures();
  }

  @Test
  void anInformedProviderFindsThePaperPolicysUserOnAThinLine() {
    AuditFigures paper = audit(TOWN, settings(Policy.PAPER), TOWN.fixes(wander(5000, 0.1), 1000));

    assertThat(paper.searchShare().value()).isBetween(0.08, 0.2);
    assertThat(paper.tripSearchShare().value()).isLessThan(0.2);
    assertThat(paper.attackError().value()).isLessThan(0.65 * paper.blindError());
  }

  @Test
  void theAttackerMeasuresLinesAsTheClientDoes() {
    Town town = Town.ofStreets(10_000);

    AuditFigures paper = audit(town, settings(Policy.PAPER), town.fixes(wander(3000, 0.1), 1000));

    assertThat(paper.searchShare().value()).isLessThan(0.25);
    assertThat(paper.coverage().value()).isGreaterThan(0.75);
  }

  @Test
  void theHardenedPolicyHidesHerInTheCellFromACalibratedAttacker() {
    ClientSettings settings = settings(Policy.HARDENED);
    List<Fix> fixes = TOWN.fixes(wander(16_000, 0.1), 1000);
    Replay trip = TOWN.replay(settings, fixes, 1);
    AuditFigures figures = new Audit(settings).add(trip).figures();

    assertThat(figures.searchShare().value()).isGreaterThan(0.8);
    assertThat(figures.tripSearchShare().value()).isGreaterThan(0.65);
    assertThat(figures.coverage().value()).isGreaterThan(0.75);
    assertThat(trip.exchanges())
        .hasSizeLessThan(TOWN.replay(settings(Policy.PAPER), fixes, 1).exchanges().size() / 3);
  }

  @Test
  void followingTheTripPinsDownAUserWhoKeepsHerHeadingAndSpeed() {
    List<double[]> line =
        IntStream.range(0, 2000)
            .mapToObj(i -> new double[] {500 + 4.4 * i, 900 + 3.7 * i})
            .toList();

    AuditFigures figures = audit(TOWN, settings(Policy.HARDENED), TOWN.fixes(line, 1000));

    assertThat(figures.searchShare().value()).isGreaterThan(0.7);
    assertThat(figures.tripSearchShare().value()).isLessThan(0.4);
    assertThat(figures.attackError().value()).isLessThan(0.6 * figures.blindError());
  }

  @Test
  void theSphereGivesLikeFiguresAcrossTheAntimeridian() {
    Town fiji = Town.around(new Position(180, -60), 20_000);
    List<double[]> across =
        IntStream.range(0, 500).mapToObj(i -> new double[] {3600 + 5.5 * i, 5000 + i}).toList();

    AuditFigures round = audit(fiji, settings(Policy.PAPER), fiji.fixes(across, 1000));

    assertThat(round.tripSearchShare().value()).isLessThan(0.25);
    assertThat(round.attackError().value()).isLessThan(0.65 * round.blindError());
    assertThat(round.trajectoryArea()).isCloseTo(2800 * 490 + 2e5, withinPercentage(15));
  }

  @ParameterizedTest
  @EnumSource(names = {"HARDENED", "PAPER"})
  void aTripOverThePoleIsAudited(Policy policy) {
    Town pole = Town.around(new Position(0, 90), 20_000);
    List<double[]> over =
        IntStream.range(0, 120).mapToObj(i -> new double[] {4700 + 6 * i, 5010}).toList();

    AuditFigures figures = audit(pole, settings(policy), pole.fixes(over, 1000));

    assertThat(figures.requests()).isGreaterThan(1);
    assertThat(figures.attackError().value()).isBetween(1.0, 70.0);
  }

  @Test
  void aTrackWithoutTimesIsTakenAtASteadyPace() {
    List<double[]> track = wander(700, 0.1);

    assertThat(audit(TOWN, settings(Policy.PAPER), TOWN.fixes(track, 0)))
        .isEqualTo(audit(TOWN, settings(Policy.PAPER), TOWN.fixes(track, 1000)));
  }

  @Test
  void theTrailIsPickedUpAgainAfterAJumpAndAPause() {
    List<double[]> track = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      double[] fix = {1000 + 5 * i, i < 200 ? 1000 : 7000};
      track.addAll(Collections.nCopies(i == 350 ? 2000 : 1, fix));
    }

    AuditFigures figures = audit(TOWN, settings(Policy.PAPER), TOWN.fixes(track, 1000));

    assertThat(figures.degraded()).isEqualTo(1);
    assertThat(figures.attackError().value()).isLessThan(0.8 * figures.blindError());
  }

  @ParameterizedTest
  @EnumSource
  void oneRequestTellsNothingAndTheIntervalSaysHowLittleThatMeans(Policy policy) {
    Town hamlet = Town.planar(5);

    AuditFigures figures = audit(hamlet, settings(policy), hamlet.fixes(wander(500, 0.1), 1000));

    assertThat(figures.requests()).isEqualTo(1);
    assertThat(figures.trajectoryArea()).isInfinite();
    assertThat(figures.tripSearchShare()).isEqualTo(new Estimate(1, 0, 1));
    assertThat(figures.attackError().value()).isCloseTo(figures.blindError(), withinPercentage(1));
  }

  @ParameterizedTest
  @EnumSource(names = {"CELLS", "PAPER"})
  void movingTheTruthChangesTheScoresAndNotTheBeliefs(Policy policy) {
    ClientSettings settings = settings(policy);
    Replay trip = TOWN.replay(settings, TOWN.fixes(wander(500, 0.1), 1000), 1);
    double far = 1e9;
    double[] errors = new double[2];
    for (int side = 0; side < 2; side++) {
      double x = side == 0 ? -far : far;
      List<Fix> moved = trip.fixes().stream().map(fix -> Fix.xy(x, 0, fix.time())).toList();
      Replay forged =
          new Replay(trip.metric(), trip.stock(), moved, trip.updates(), trip.exchanges());
      errors[side] = new Audit(settings).add(forged).figures().attackError().value();
    }

    // Guesses that followed the truth would lie nearer to it on each side.
    assertThat(errors[0] + errors[1]).isBetween(2 * far - 0.001, 2 * far + 1);
  }
}
