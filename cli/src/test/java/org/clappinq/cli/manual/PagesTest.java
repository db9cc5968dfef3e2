package org.clappinq.cli.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PagesTest {
  private static final String PAGES = "org.clappinq.cli.manual.Page#all";

  @ParameterizedTest
  @MethodSource(PAGES)
  void codeComesFromTestedFiles(Page page) throws IOException {
    for (Page.Block block : page.blocks()) {
      String code = unindented(block.lines());
      if (block.language().matches("java|sql")) {
        assertThat(block.source())
            .as("%s needs <!-- from: FILE --> above%n%s%n", page, code)
            .isPresent();
      }
      if (block.source().isPresent()) {
        Path source = Page.CHECKOUT.resolve(block.source().get());
        assertThat(unindented(Files.readAllLines(source)).contains(code))
            .as("%s quotes %s as holding%n%s%n", page, source, code)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(PAGES)
  void linksLeadSomewhere(Page page) throws IOException {
    for (String link : page.links()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertThat(target).as("%s links to %s", page, link).exists();
      if (parts.length == 2) {
        assertThat(Page.read(target).anchors()).as("%s links to %s", page, link).contains(parts[1]);
      }
    }
  }

  private static String unindented(List<String> lines) {
    return lines.stream().map(String::strip).collect(joining("\n"));
  }
}
