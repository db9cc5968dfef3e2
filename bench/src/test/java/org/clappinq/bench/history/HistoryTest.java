package org.clappinq.bench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.clappinq.bench.history.Score.Deed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The short history. {@code bench/run history} is the long one. */
class HistoryTest {
  @Test
  void aKilledServerLosesNothingOnEitherSeries(@TempDir Path folder) throws Exception {
    Path nextH2 = Path.of("target/next-h2.jar");
    assertThat(nextH2).exists();
    History history = new History(folder, 1);

    history.run(History.ownClassPath(), 1);
    history.run(History.classPathWith(nextH2), 1);

    assertThat(history.score().faults()).isEmpty();
    assertThat(history.score().of(Deed.KILL)).isEqualTo(2);
    assertThat(history.score().of(Deed.WRITE)).isPositive();
  }
}
