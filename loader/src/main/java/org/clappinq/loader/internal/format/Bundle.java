package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Reading;

/** A file and, if it is a shapefile, the files that go with it, by their extension. */
record Bundle(Content main, Map<String, Content> companions, Reading reading) {
  static final List<String> COMPANIONS = List.of("shx", "dbf", "prj", "cpg");

  static Bundle alone(Content content, Reading reading) {
    return new Bundle(content, Map.of(), reading);
  }

  /** Opens a file. Any part of a shapefile stands for the whole. */
  static Bundle beside(Path file, Workspace workspace, Reading reading) throws IOException {
    String extension = extension(file.toString());
    Optional<Path> shapes =
        extension.equals("shp")
            ? Optional.of(file)
            : COMPANIONS.contains(extension) ? sibling(file, "shp") : Optional.empty();
    if (shapes.isEmpty()) {
      return alone(workspace.file(file, reading), reading);
    }
    Map<String, Content> companions = new HashMap<>();
    for (String wanted : COMPANIONS) {
      Optional<Path> companion = sibling(file, wanted);
      if (companion.isPresent()) {
        companions.put(wanted, workspace.file(companion.get(), reading));
      }
    }
    return new Bundle(workspace.file(shapes.get(), reading), companions, reading);
  }

  private static Optional<Path> sibling(Path file, String extension) {
    String stem = stem(file.getFileName().toString());
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(spelling -> file.resolveSibling(stem + "." + spelling))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  static String extension(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  static String stem(String name) {
    return name.substring(0, Math.max(name.lastIndexOf('.'), 0));
  }

  Optional<Content> companion(String extension) {
    return Optional.ofNullable(companions.get(extension));
  }
}
