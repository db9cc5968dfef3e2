package org.clappinq.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.compatibility.Version.CURRENT;
import static org.clappinq.compatibility.Version.RELEASED;

import java.io.IOException;
import java.nio.file.Path;
import org.clappinq.compatibility.Version.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release has no summary and no cells, so the new policy must do without. */
class CellsOnTheReleaseTest {
  @Test
  void aReleasedServerServesCells(@TempDir Path folder) throws IOException {
    String app = Path.of("src/test/resources/CellsApp.java").toAbsolutePath().toString();
    RELEASED.makeDatabase(folder, "places");

    try (Server running = RELEASED.serve(folder, "places")) {
      ProcessBuilder ride = CURRENT.java(folder, app, running.url(), "reader", Version.PASSWORD);

      assertThat(Version.finish(ride).succeeded().out().lines())
          .containsExactly("same neighbours: true", "cells: true");
    }
  }
}
