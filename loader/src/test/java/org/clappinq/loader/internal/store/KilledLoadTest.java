package org.clappinq.loader.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real processes that die in the middle of loads. {@code -Dkills=200} makes a long run. */
class KilledLoadTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("kills", 8));
  }

  /** Small loads spend their time putting trees in place, large ones building them. */
  @ParameterizedTest
  @MethodSource("seeds")
  void afterAKillOrCtrlCEachLoadHasHappenedWhollyOrNotAtAll(int seed) throws Exception {
    int rows = seed % 5 == 4 ? 40_000 : 200;
    Process loader = start(List.of(), rows);
    try (BufferedReader steps = loader.inputReader()) {
      assertThat(steps.readLine()).isEqualTo("0");
      Thread.sleep(new Random(seed * 0x9E3779B97F4A7C15L).nextInt(100, rows > 200 ? 1200 : 600));
      if (seed % 4 == 3) {
        loader.toHandle().destroy();
      } else {
        loader.toHandle().destroyForcibly();
      }
      loader.waitFor();
      assertWhole((int) steps.lines().count(), rows);
    } finally {
      loader.destroyForcibly();
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullDiskLeavesTheLastLoadWhole() throws Exception {
    int rows = 10_000;
    Process loader = start(List.of("sh", "-c", "ulimit -f 6000; exec \"$@\"", "sh"), rows);
    try (BufferedReader steps = loader.inputReader()) {
      int done = (int) steps.lines().count() - 1;
      assertThat(loader.waitFor()).isOne();
      assertThat(done).isNotNegative();
      assertWhole(done, rows);
    } finally {
      loader.destroyForcibly();
    }
  }

  @Test
  void aTableTooLargeForTheHeapIsAppendedToAndIndexedAllTheSame() throws Exception {
    int rows = 140_000;
    Process loader = start(List.of(), rows);
    try (BufferedReader steps = loader.inputReader()) {
      assertThat(List.of(steps.readLine(), steps.readLine(), steps.readLine())).endsWith("2");
      loader.toHandle().destroyForcibly();
      loader.waitFor();
      assertWhole(2 + (int) steps.lines().count(), rows);
    } finally {
      loader.destroyForcibly();
    }
  }

  private String url() {
    return "jdbc:h2:" + folder.resolve("city");
  }

  private Process start(List<String> prefix, int rows) throws Exception {
    try (Store store = Store.create(url())) {
      store.loadScattered(WriteMode.CREATE, "0", rows, share -> {});
      store.execute(
          """
          CREATE USER reader PASSWORD ''; GRANT SELECT ON poi TO reader;
          CREATE VIEW steps AS SELECT name, COUNT(*) FROM poi GROUP BY name
          """);
    }
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx64m"));
    command.add("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(EndlessLoads.class.getName(), url(), Integer.toString(rows)));
    return new ProcessBuilder(command).redirectError(folder.resolve("errors").toFile()).start();
  }

  private void assertWhole(int stepsDone, int rows) throws Exception {
    try (Store store = Store.open(url());
        Store reader = new Store(DriverManager.getConnection(url(), "reader", ""))) {
      List<String> found = store.rows("SELECT * FROM steps ORDER BY CAST(name AS INT)");
      assertThat(found).isIn(after(stepsDone, rows), after(stepsDone + 1, rows));
      String all = Integer.toString(found.size() * rows);
      assertThat(reader.value("SELECT COUNT(*) FROM poi WHERE the_geom && " + Store.EVERYWHERE))
          .isEqualTo(all);
      assertThat(reader.value("SELECT COUNT(*) FROM poi WHERE pk BETWEEN 1 AND " + all))
          .isEqualTo(all);
      assertThat(reader.rows("SELECT pk FROM KNN('poi', 'POINT(0 0)', 3)")).hasSize(3);

      store.loadScattered(WriteMode.REPLACE, "next", 10, share -> {});
      assertThat(store.tables()).containsExactly("POI", "STEPS");
      assertThat(reader.value("SELECT COUNT(*) FROM poi")).isEqualTo("10");
    }
    try (MVStore file = MVStore.open(folder.resolve("city.mv.db").toString())) {
      assertThat(file.getMapNames()).noneMatch(name -> name.startsWith("clappinq"));
    }
  }

  private static List<String> after(int step, int rows) {
    int replaced = step - step % 3;
    return step == replaced
        ? List.of(replaced + " " + rows)
        : List.of(replaced + " " + rows, (replaced + 1) + " " + rows);
  }
}
