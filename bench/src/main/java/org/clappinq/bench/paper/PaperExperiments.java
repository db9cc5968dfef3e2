package org.clappinq.bench.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.DataSet;

/**
 * Reruns section 8. Arguments name the parts, {@code cloaks} and {@code trips} (default: both), and
 * may give how often each trip is repeated (the paper: 25).
 */
public final class PaperExperiments {
  private static final Path FOLDER = Path.of("bench", "target", "experiments");
  private static final int ROWS = 20_000;
  private static final int DEFAULT_REPEATS = 5;
  private static final int ZIPF_STRIPS = 1000;
  private static final double ZIPF_EXPONENT = 0.8;

  private static final List<IntFunction<DataSet>> SYNTHETIC =
      List.of(DataSet::uniform, PaperExperiments::zipfian);

  private PaperExperiments() {}

  /** Prints the findings, and writes CSV files and plots. */
  public static void main(String[] args) throws IOException, SQLException {
    System.setProperty("java.awt.headless", "true");
    List<String> parts = new ArrayList<>();
    int repeats = DEFAULT_REPEATS;
    for (String argument : args) {
      if (argument.matches("cloaks|trips")) {
        parts.add(argument);
      } else if (argument.matches("[1-9]\\d{0,3}")) {
        repeats = Integer.parseInt(argument);
      } else {
        throw new IllegalArgumentException("Give cloaks, trips or a number, not " + argument);
      }
    }
    List<DataSet> dataSets =
        Stream.concat(
                SYNTHETIC.stream().map(kind -> kind.apply(ROWS)), DataSet.california().stream())
            .toList();
    Results results = new Results();
    Findings findings = new Findings(results, dataSets.stream().map(DataSet::name).toList());
    try (BenchDatabase database = new BenchDatabase()) {
      for (DataSet data : dataSets) {
        database.load(data.name(), data, 0);
      }
      if (parts.isEmpty() || parts.contains("cloaks")) {
        runCloaks(database, dataSets, results);
        findings.printCloaks();
      }
      if (parts.isEmpty() || parts.contains("trips")) {
        for (DataSet data : dataSets) {
          new TripExperiments(data.name(), database.searcher(data.name()), repeats, results).run();
        }
        findings.printTrips();
      }
    }
    results.write(FOLDER);
    System.err.println("CSV files and plots are in " + FOLDER);
  }

  private static void runCloaks(BenchDatabase database, List<DataSet> dataSets, Results results)
      throws IOException, SQLException {
    for (DataSet data : dataSets) {
      CloakExperiments experiments =
          new CloakExperiments(data.name(), database.searcher(data.name()), results);
      experiments.warmUp();
      experiments.varyCloakAndK();
    }
    for (IntFunction<DataSet> kind : SYNTHETIC) {
      for (double rows : Sweep.DATA_SIZE.steps()) {
        DataSet data = kind.apply((int) rows);
        String table = data.name() + data.points().size();
        database.load(table, data, 0);
        new CloakExperiments(data.name(), database.searcher(table), results).compareAtSize(rows);
      }
    }
  }

  /** Each axis is cut into strips, and a coordinate's strip follows Zipf's law. */
  private static DataSet zipfian(int count) {
    double[] upTo =
        IntStream.rangeClosed(1, ZIPF_STRIPS)
            .mapToDouble(i -> Math.pow(i, -ZIPF_EXPONENT))
            .toArray();
    Arrays.parallelPrefix(upTo, Double::sum);
    SplittableRandom random = new SplittableRandom(4);
    DoubleSupplier coordinate =
        () -> {
          int found = Arrays.binarySearch(upTo, random.nextDouble(upTo[ZIPF_STRIPS - 1]));
          int strip = found < 0 ? -found - 1 : found;
          return (strip + random.nextDouble()) * DataSet.SIDE / ZIPF_STRIPS;
        };
    return new DataSet(
        "Zipfian",
        Stream.generate(() -> new double[] {coordinate.getAsDouble(), coordinate.getAsDouble()})
            .limit(count)
            .toList());
  }
}
