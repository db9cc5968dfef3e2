package org.clappinq.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.RectangleAttacks;
import org.clappinq.audit.attack.RectangleAttacks.Remainders;
import org.clappinq.audit.attack.RectangleAttacks.Step;
import org.clappinq.client.Fix;
import org.clappinq.client.Policy;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.testing.Trips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's three attacks catch a naive client, and ours only where it says so. */
class RectangleAttacksTest {
  private static final Town TOWN = Town.planar(20_000);
  private static final List<Fix> TRACK =
      TOWN.fixes(Trips.wander(new Random(2), Town.SIDE, 20_000, 0.1), 1000);

  private static Step naive(double time, Cloak cloak) {
    return new Step(time, cloak, position -> Space.of(Metric.PLANE).contains(cloak, position));
  }

  @Test
  void theCombinedAttackCutsOffWhatNeitherDoesAlone() {
    ClientSettings settings = ClientSettings.of(Policy.PAPER, 1, 1, 10).withMaxSpeed(1);
    List<Step> steps =
        List.of(
            naive(0, new Cloak(0, 0, 10, 10)),
            naive(20, new Cloak(9, 0, 19, 10)),
            naive(24, new Cloak(12, 0, 22, 10)));

    Remainders third = RectangleAttacks.attack(Metric.PLANE, settings, steps).get(2);

    assertThat(third.movementBound().narrowed()).isFalse();
    assertThat(third.overlap().region()).accepts(new Position(18, 5)).rejects(new Position(20, 5));
    assertThat(third.combined().region())
        .accepts(new Position(13.9, 5))
        .rejects(new Position(16, 5));
  }

  @Test
  void aNaiveClientIsCaughtByAllThree() {
    ClientSettings settings = ClientSettings.of(Policy.PAPER, 1, 1, 70.71).withMaxSpeed(10);

    NaiveClient control = NaiveClient.along(Metric.PLANE, settings, TRACK);

    assertThat(control.requests()).isGreaterThan(300);
    assertThat(control.caught().overlap()).isEqualTo(control.requests() - 1);
    assertThat(control.caught().combined()).isEqualTo(control.requests() - 1);
    assertThat(control.caught().movementBound()).isGreaterThan(control.requests() / 10);
  }

  @ParameterizedTest
  @CsvSource({
    "PAPER, 10, 70, Infinity, 0",
    "PAPER, 10, 70, 10, 0",
    "PAPER, 1, 900, Infinity, 2",
    "PAPER, 2, 70, 4, 2",
    "HARDENED, 10, 70, 10, 0",
    "HARDENED, 1, 20, 5, 2"
  })
  void ourClientIsCaughtOnlyAtRequestsThatItMarked(
      Policy policy, int k, double side, double maxSpeed, int fewestCaught) {
    ClientSettings settings =
        ClientSettings.of(policy, k, 0.75, side)
            .withPaper(PaperRule.Options.DEFAULT.withSafeDistance(10))
            .withMaxSpeed(maxSpeed);
    Replay trip = TOWN.replay(settings, TRACK, 1);
    BitSet marked = new BitSet();
    for (int i = 0; i < trip.exchanges().size(); i++) {
      marked.set(i, trip.exchanges().get(i).degradation().isPresent());
    }

    Catches catches = Audit.catches(settings, trip);

    assertThat(catches.overlap().stream()).allMatch(marked::get);
    assertThat(catches.movementBound().stream()).allMatch(marked::get);
    assertThat(catches.combined().stream()).allMatch(marked::get);
    assertThat(catches.combined().cardinality()).isGreaterThanOrEqualTo(fewestCaught);
  }
}
