package org.clappinq.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.Findings;
import org.clappinq.audit.attack.ProviderLog;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.Policy;
import org.clappinq.client.shared.rule.Prospect;
import org.clappinq.client.shared.shadow.Shadow;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.testing.Trips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The attack on cells, which are 1,024 wide here. */
class CellAuditTest {
  private static final Town TOWN = Town.planar(20_000);
  private static final ClientSettings CELLS =
      ClientSettings.of(Policy.CELLS, 3, 1, 100).withRowBudget(400);

  private static List<double[]> line(int fixes) {
    return IntStream.range(0, fixes)
        .mapToObj(i -> new double[] {1300 + 20 * i, 4000 + 7 * i})
        .toList();
  }

  /**
   * Were the attacker's copy of the policy to drift from the client, it would overstate privacy.
   */
  @ParameterizedTest
  @CsvSource({"3, 1", "200, 2", "3, 3"})
  void theShadowForeseesEachCellAtTheTruePositionAndNoOtherAsCertain(int k, long seed) {
    ClientSettings settings = ClientSettings.of(Policy.CELLS, k, 1, 100).withRowBudget(400);
    List<Fix> fixes = TOWN.fixes(Trips.wander(new Random(seed), Town.SIDE, 12_000, 0.05), 1000);
    Replay trip = TOWN.replay(settings, fixes, seed);
    Shadow shadow = new Shadow(Metric.PLANE, settings.needs(), trip.stock().summary());
    double lots = 0;

    for (int i = 0; i < trip.exchanges().size(); i++) {
      Exchange exchange = trip.exchanges().get(i);
      int fix = trip.fixOf(i);
      if (exchange.request().isCell()) {
        Prospect prospect = shadow.at(fixes.get(fix).position());
        List<Prospect.Nearby> foreseen =
            prospect.cells().stream()
                .filter(nearby -> nearby.cell().equals(exchange.request().cloak()))
                .toList();
        assertThat(foreseen).hasSize(1);
        assertThat(prospect.shelterLot()).isPositive();
        assertThat(shadow.at(fixes.get(fix - 1).position()).cells())
            .allMatch(nearby -> nearby.leastLot() > 0);
        lots += foreseen.get(0).leastLot();
      }
      shadow.add(exchange.request(), exchange.answer());
    }

    assertThat(trip.exchanges()).hasSizeGreaterThan(8);
    assertThat(lots / (trip.exchanges().size() - 1)).isBetween(0.3, 0.8);
  }

  @Test
  void theAttackerIsCalibratedAndBeatsABlindGuess() {
    List<Fix> fixes = TOWN.fixes(Trips.wander(new Random(1), Town.SIDE, 9000, 0.05), 1000);

    AuditFigures figures = new Audit(CELLS).add(TOWN.replay(CELLS, fixes, 1)).figures();

    assertThat(figures.coverage().value()).isGreaterThan(0.7);
    assertThat(figures.attackError().value()).isBetween(100.0, 0.4 * figures.blindError());
    assertThat(figures.momentError()).isBetween(100.0, 450.0);
  }

  @Test
  void newSecretsEachDayGiveACommuteAway() {
    List<Fix> fixes = TOWN.fixes(line(300), 1000);
    List<ProviderLog> days = new ArrayList<>();
    Misses single = new Misses();
    for (int day = 0; day < 3; day++) {
      days.add(TOWN.replay(CELLS, fixes, day).log(Audit.MAX_ATTACKED_REQUESTS));
      single.add(
          Metric.PLANE, fixes, Findings.of(Metric.PLANE, CELLS, days.get(day))::guessAt, 300);
    }
    Misses joint = new Misses();

    joint.add(Metric.PLANE, fixes, Findings.ofCommute(Metric.PLANE, CELLS, days)::guessAt, 300);

    assertThat(joint.atAnyMoment()).isLessThan(0.9 * single.atAnyMoment());
  }

  @ParameterizedTest
  @CsvSource({"180, -60", "0, 90"})
  void theAntimeridianAndThePoleAreNothingSpecial(double longitude, double latitude) {
    Town town = Town.around(new Position(longitude, latitude), 20_000);

    AuditFigures figures =
        new Audit(CELLS)
            .add(town.replay(CELLS, town.fixes(line(300).subList(120, 260), 1000), 1))
            .figures();

    assertThat(figures.requests()).isGreaterThan(3);
    assertThat(figures.trajectoryArea()).isGreaterThan(3000.0 * 1000);
    assertThat(figures.attackError().value()).isBetween(30.0, 0.5 * figures.blindError());
  }

  @Test
  void theTrailIsPickedUpAgainAfterAJump() {
    List<double[]> track = new ArrayList<>(line(40));
    line(100).forEach(at -> track.add(new double[] {at[0] + 4000, at[1] + 4000}));

    AuditFigures figures =
        new Audit(CELLS).add(TOWN.replay(CELLS, TOWN.fixes(track, 1000), 1)).figures();

    assertThat(figures.degraded()).isEqualTo(1);
    assertThat(figures.momentError()).isLessThan(500);
  }
}
