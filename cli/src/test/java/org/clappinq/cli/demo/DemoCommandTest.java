package org.clappinq.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.clappinq.audit.Replay;
import org.clappinq.cli.Cli;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Row;
import org.clappinq.client.Update;
import org.clappinq.client.shared.shadow.Stock;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
  @Test
  void showsBothSidesOnOneScreenAndWritesTheReport(@TempDir Path folder) {
    Path report = folder.resolve("demo.html");

    Cli.Result result = Cli.clappinq("demo", "--report", report).succeeded();

    assertThat(result.out()).contains("RIDER GOT", "PROVIDER SAW", report.toString());
    assertThat(result.out())
        .containsPattern("In all: ([6-9]|1\\d|2[0-6]) cells")
        .containsPattern("is [0-9]\\.\\d km off");
    assertThat(result.lines())
        .hasSizeLessThan(24)
        .allMatch(line -> line.length() <= 80 || line.contains(report.toString()));
    assertThat(result.err()).isEmpty();
    assertThat(report).content(UTF_8).contains("<html", " Cafe");
  }

  @Test
  void itsCheckCatchesAWrongAnswer() {
    Town town = Town.generate();
    Neighbor wrong = new Neighbor(new Row(new Position(0, 0), List.of(), List.of()), 1, 1);
    Update update = new Update(List.of(wrong, wrong, wrong), true, 0, true, Optional.empty());
    Replay trip =
        new Replay(
            Metric.SPHERE, Stock.EMPTY, town.ride().subList(0, 1), List.of(update), List.of());

    assertThatThrownBy(() -> DemoCommand.checkAgainstBruteForce(town, trip))
        .hasMessageContaining("differs from brute force");
  }
}
