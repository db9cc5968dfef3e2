package org.clappinq.cli.manual;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command in a {@code console} block, and what the page says it prints. There {@code ...} stands
 * for any text, and on a line of its own for any number of lines.
 */
record Example(String command, List<String> output) {
  static List<Example> on(Page page) {
    List<Example> examples = new ArrayList<>();
    for (Page.Block block : page.blocks()) {
      List<String> lines = block.language().equals("console") ? block.lines() : List.of();
      for (int i = 0; i < lines.size(); i++) {
        if (!lines.get(i).startsWith("$ ")) {
          examples.get(examples.size() - 1).output().add(lines.get(i));
          continue;
        }
        String command = lines.get(i).substring(2);
        while (command.endsWith("\\") || command.chars().filter(c -> c == '"').count() % 2 == 1) {
          command += "\n" + lines.get(++i);
        }
        examples.add(new Example(command, new ArrayList<>()));
      }
    }
    return examples;
  }

  boolean showsAnError() {
    return output.stream().anyMatch(line -> line.startsWith("clappinq: "));
  }

  /** Tests whether the page shows this, or shows nothing. */
  boolean shows(String screen) {
    String shown = String.join("\n", output).stripTrailing();
    String pattern = shown.lines().map(Example::pattern).collect(joining());
    String actual =
        screen.stripTrailing().lines().map(l -> l.stripTrailing() + "\n").collect(joining());
    return shown.isEmpty() || Pattern.compile(pattern, Pattern.DOTALL).matcher(actual).matches();
  }

  private static String pattern(String line) {
    if (line.strip().equals("...")) {
      return "(?:.*?\n)??";
    }
    String[] literals = line.stripTrailing().split(Pattern.quote("..."), -1);
    return Stream.of(literals).map(Pattern::quote).collect(joining("[^\n]*", "", "\n"));
  }
}
