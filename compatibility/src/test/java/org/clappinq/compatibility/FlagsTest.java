package org.clappinq.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlagsTest {
  private static final String LISTER =
      Path.of("src/test/resources/ListFlags.java").toAbsolutePath().toString();

  @TempDir private Path folder;

  @Test
  void everyReleasedFlagTakesWhatItTookAndNoMoreAreRequired() throws IOException {
    List<String> released = flags(Version.RELEASED);
    List<String> current = flags(Version.CURRENT);

    assertThat(released).contains("track --policy accepts PAPER", "track -k is required");
    assertThat(current)
        .containsAll(released.stream().filter(line -> !line.endsWith("is required")).toList());
    assertThat(current).filteredOn(line -> line.endsWith("is required")).isSubsetOf(released);
  }

  private List<String> flags(Version version) throws IOException {
    return Version.finish(version.java(folder, LISTER)).succeeded().out().lines().toList();
  }
}
