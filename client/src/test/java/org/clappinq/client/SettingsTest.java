package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.clappinq.core.Metric;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static final Fix FIX = Fix.lonLat(24.94, 60.17, Ride.START);

  private final MemoryProvider provider =
      new MemoryProvider(Metric.SPHERE, List.of(new double[] {25, 60}, new double[] {26, 61}));

  @Test
  void aRefusedSettingNamesItselfAndChangesNothing() {
    Map<String, Consumer<MovingKnn.Builder>> mistakes =
        Map.of(
            "k must", settings -> settings.k(0),
            "confidence must", settings -> settings.confidence(Double.NaN),
            "side must be above", settings -> settings.cloakSide(0),
            "metres", settings -> settings.cloakSide(Double.POSITIVE_INFINITY),
            "top speed", settings -> settings.maxSpeed(-1),
            "maximum age", settings -> settings.maxAge(Duration.ZERO),
            "one value", settings -> settings.where("category"),
            "asked k", settings -> settings.policy(Policy.PAPER).askK(1),
            "asked confidence", settings -> settings.policy(Policy.PAPER).askConfidence(0.5));
    MovingKnn nearby = MovingKnn.over(provider).open();

    mistakes.forEach(
        (words, mistake) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> nearby.change(settings -> mistake.accept(settings.k(2))))
                .withMessageContaining(words));

    assertThat(nearby.update(FIX).neighbors()).hasSize(1);
  }

  @Test
  void aBuilderThatIsUsedAgainLeavesAnOpenClientAlone() {
    MovingKnn.Builder builder = MovingKnn.over(provider);
    MovingKnn nearby = builder.open();

    builder.k(2);
    nearby.change(settings -> settings.cloakSide(100));

    assertThat(nearby.update(FIX).neighbors()).hasSize(1);
  }

  @Test
  void aClosedClientSaysSo() {
    MovingKnn nearby = MovingKnn.over(provider).open();
    nearby.close();

    assertThatIllegalStateException().isThrownBy(() -> nearby.update(FIX));
  }
}
