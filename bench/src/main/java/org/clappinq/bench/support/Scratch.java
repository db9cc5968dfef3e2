package org.clappinq.bench.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that goes, with all in it, when closed. */
public record Scratch(Path folder) implements AutoCloseable {
  /** Creates an empty one. */
  public static Scratch create() throws IOException {
    return new Scratch(Files.createTempDirectory("clappinq-bench"));
  }

  /** Returns a path inside it. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
