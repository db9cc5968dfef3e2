package org.clappinq.cli.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One Markdown page of the manual, split into its fenced blocks and the prose around them. */
record Page(Path file, List<Block> blocks, List<String> prose) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern FROM = Pattern.compile("\\s*<!-- from: (\\S+) -->\\s*");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");

  /** A fenced block, and the file that a comment above it says it is taken from. */
  record Block(String language, List<String> lines, Optional<String> source) {}

  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.list(CHECKOUT.resolve("docs"))) {
      for (Path file :
          Stream.concat(Stream.of(CHECKOUT.resolve("README.md")), docs.sorted()).toList()) {
        if (file.toString().endsWith(".md") && Files.exists(file)) {
          pages.add(read(file));
        }
      }
    }
    return pages;
  }

  static Page read(Path file) throws IOException {
    List<Block> blocks = new ArrayList<>();
    List<String> prose = new ArrayList<>();
    Optional<String> source = Optional.empty();
    for (Iterator<String> lines = Files.readAllLines(file).iterator(); lines.hasNext(); ) {
      String line = lines.next();
      if (line.strip().startsWith("```")) {
        blocks.add(new Block(line.strip().substring(3), fenced(lines, line.indexOf('`')), source));
        source = Optional.empty();
      } else if (!line.isBlank()) {
        prose.add(line);
        Matcher from = FROM.matcher(line);
        source = from.matches() ? Optional.of(from.group(1)) : Optional.empty();
      }
    }
    return new Page(file, blocks, prose);
  }

  private static List<String> fenced(Iterator<String> lines, int indent) {
    List<String> body = new ArrayList<>();
    for (String line = lines.next(); !line.strip().equals("```"); line = lines.next()) {
      body.add(line.substring(Math.min(indent, line.length())));
    }
    return body;
  }

  /** Returns the targets of links and images within the project. */
  List<String> links() {
    return prose.stream()
        .flatMap(line -> LINK.matcher(line.replaceAll("`[^`]*`", "")).results())
        .map(link -> link.group(1))
        .filter(target -> !target.contains("://"))
        .toList();
  }

  /** Returns the headings, as GitHub spells them in a link. */
  List<String> anchors() {
    return prose.stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("[^\\p{L}\\p{N} _-]", "").strip())
        .map(title -> title.toLowerCase(Locale.ROOT).replace(' ', '-'))
        .toList();
  }

  @Override
  public String toString() {
    return CHECKOUT.relativize(file).toString();
  }
}
