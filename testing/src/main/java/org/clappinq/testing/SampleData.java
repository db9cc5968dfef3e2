package org.clappinq.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Other people's real files. They are kept in the folder that {@code CLAPPINQ_DATA} names, or else
 * in {@code shared/data} beside the checkout.
 */
public final class SampleData {
  /** The paper's real data set. */
  public static final String CALIFORNIA = "california/sequoia.txt";

  private SampleData() {}

  /** Returns a file such as {@code helsinki/pois.csv}, if it is there. */
  public static Optional<Path> find(String name) {
    String chosen = System.getenv("CLAPPINQ_DATA");
    // Tests run in a module's folder, benchmarks in the checkout's.
    return (chosen != null ? Stream.of(chosen) : Stream.of("../shared/data", "../../shared/data"))
        .map(folder -> Path.of(folder, name).toAbsolutePath().normalize())
        .filter(Files::exists)
        .findFirst();
  }

  /** Returns a file, or skips the calling test with a message. */
  public static Path require(String name) {
    Optional<Path> file = find(name);
    assumeTrue(file.isPresent(), name + " is absent; set CLAPPINQ_DATA to the folder that has it");
    return file.orElseThrow();
  }

  /** Reads {@link #CALIFORNIA} with each axis scaled to 0..10,000, as the paper has it. */
  public static List<double[]> california(Path file) {
    try (Stream<String> lines = Files.lines(file)) {
      List<double[]> points =
          lines
              .filter(line -> !line.isBlank())
              .map(line -> Stream.of(line.trim().split("\\s+")))
              .map(cells -> cells.mapToDouble(Double::parseDouble).toArray())
              .toList();
      scale(points, 0);
      scale(points, 1);
      return points;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void scale(List<double[]> points, int axis) {
    DoubleSummaryStatistics range = points.stream().mapToDouble(p -> p[axis]).summaryStatistics();
    for (double[] point : points) {
      point[axis] = 10_000 * (point[axis] - range.getMin()) / (range.getMax() - range.getMin());
    }
  }
}
