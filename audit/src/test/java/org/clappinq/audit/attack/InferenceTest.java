package org.clappinq.audit.attack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.clappinq.audit.Scorecard;
import org.clappinq.client.shared.rule.CloakBounds;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;

/** Each source of the attackers' knowledge, in a case where it alone can tell. */
class InferenceTest {
  private static final Cloak ORIGIN = new Cloak(-5, -5, 5, 5);

  private static Clue clue(double time, Cloak cloak) {
    return new Clue(time, cloak, position -> 1, null);
  }

  private static List<Belief> follow(List<Clue> clues) {
    return WholeTripAttacker.attack(new Evidence(Metric.PLANE, clues, 1));
  }

  @Test
  void laterRequestsLocateTheFirst() {
    List<Clue> clues = new ArrayList<>(List.of(clue(0, new Cloak(-10, -10, 90, 90))));
    for (int i = 1; i <= 5; i++) {
      clues.add(clue(20 * i, new Cloak(100 * i - 2, -2, 100 * i + 2, 2)));
    }

    Position guess = follow(clues).get(0).bestGuess();

    assertThat(Metric.PLANE.distance(guess, new Position(0, 0))).isLessThan(10);
  }

  @Test
  void aRequestThatDidNotComeRulesOutAWay() {
    // Any way north of the x axis would have crossed a patch where a request falls due.
    ToDoubleFunction<Position> slack =
        at -> Math.min(195 - at.x(), Math.max(Math.abs(at.x() - 100) - 60, -at.y()));
    KnownRegion region = new KnownRegion(Metric.PLANE, ORIGIN.centre(), 300);
    Trigger trigger = new Trigger(region, slack, 0, at -> Double.NEGATIVE_INFINITY);
    Clue second = new Clue(40, new Cloak(160, -40, 240, 40), position -> 1, trigger);
    Evidence evidence = new Evidence(Metric.PLANE, List.of(clue(0, ORIGIN), second), 1);

    assertThat(OneRequestAttacker.attack(evidence).get(1).bestGuess().y())
        .isCloseTo(0, within(4.0));
    assertThat(WholeTripAttacker.attack(evidence).get(1).bestGuess().y()).isLessThan(-7);
  }

  @Test
  void aSqueezedCloakTellsHowNearTheBorderTheUserStood() {
    Rule rule = new PaperRule(Metric.PLANE, 100, PaperRule.Options.DEFAULT);
    KnownRegion region = new KnownRegion(Metric.PLANE, ORIGIN.centre(), 85);
    CloakBounds bounds = new CloakBounds(region, ORIGIN, Double.POSITIVE_INFINITY);
    Random random = new Random(1);
    Scorecard card = new Scorecard();
    for (int squeezed = 0; squeezed < 30; ) {
      Position user = new Position(random.nextDouble(85), random.nextDouble(85));
      Cloak cloak = rule.query(user, 1, 0, bounds, random).cloak();
      if (Math.abs(cloak.width() - cloak.height()) > 1) {
        Clue clue = new Clue(0, cloak, new CloakChoice(rule, bounds, cloak)::likelihood, null);
        Evidence evidence = new Evidence(Metric.PLANE, List.of(clue), 1);
        card.add(Metric.PLANE, OneRequestAttacker.attack(evidence).get(0), user);
        squeezed++;
      }
    }

    assertThat(card.searchShare().value()).isLessThan(0.3);
  }

  @Test
  void straightnessIsThatOfSimulatedWalks() {
    Random random = new Random(1);
    double squares = 0;
    for (int walk = 0; walk < 4000; walk++) {
      double heading = 0;
      double x = 0;
      double y = 0;
      for (int step = 0; step < 25; step++) {
        heading += random.nextGaussian(0, 0.6);
        x += Math.cos(heading) / 25;
        y += Math.sin(heading) / 25;
      }
      squares += (x * x + y * y) / 4000;
    }

    assertThat(Gait.straightness(25, 3)).isCloseTo(Math.sqrt(squares), within(0.01));
  }

  @Test
  void noAttackerCanNameTheTrueTrack() throws IOException {
    String trackTypes = "org/clappinq/(client/(Fix|Update|Neighbor|Exchange)\\b|audit/[A-Z])";
    try (var files = Files.list(Paths.get("target/classes/org/clappinq/audit/attack"))) {
      assertThat(files)
          .hasSizeGreaterThan(10)
          .allSatisfy(
              file ->
                  assertThat(new String(Files.readAllBytes(file), ISO_8859_1))
                      .doesNotContainPattern(trackTypes));
    }
  }
}
