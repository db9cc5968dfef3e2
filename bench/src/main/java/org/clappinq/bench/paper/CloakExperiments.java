package org.clappinq.bench.paper;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.clappinq.bench.support.Cost;
import org.clappinq.bench.support.DataSet;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Timing;
import org.clappinq.core.Cloak;
import org.clappinq.h2.shared.DirectSearch;

/** Section 8.1: the cost of answering one cloak, as a mean over 1,000 placed uniformly. */
record CloakExperiments(String data, DirectSearch table, Results results) {
  static final String CLAPPINQ = "Clappinq";
  static final String CASPER = "Casper";

  private static final int CLOAKS = 1000;
  private static final int ROUNDS = 7;
  private static final int WARM_UP_ROUNDS = 40;

  static String atConfidence(double confidence) {
    return "confidence " + confidence;
  }

  /** Brings the pages into the cache, and has both searches compiled. */
  void warmUp() throws SQLException {
    List<Cloak> cloaks = cloaks(Sweep.DEFAULT_AREA, 1);
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      for (Function<Cloak, Cost> search : rivals().values()) {
        microsPerCloak(search, cloaks);
      }
    }
  }

  void varyCloakAndK() throws SQLException {
    for (double area : Sweep.CLOAK_AREA.steps()) {
      measure(Sweep.CLOAK_AREA, area, cloaks(area, 1), rivals());
    }
    for (double ratio : Sweep.CLOAK_RATIO.steps()) {
      measure(Sweep.CLOAK_RATIO, ratio, cloaks(Sweep.DEFAULT_AREA, ratio), rivals());
    }
    for (double k : Sweep.K.steps()) {
      Map<String, Function<Cloak, Cost>> searches = new LinkedHashMap<>();
      for (double level : new double[] {1, 0.75, 0.5}) {
        searches.put(atConfidence(level), cloak -> Cost.ofClappinq(table, cloak, (int) k, level));
      }
      measure(Sweep.K, k, cloaks(Sweep.DEFAULT_AREA, 1), searches);
    }
  }

  void compareAtSize(double rows) throws SQLException {
    measure(Sweep.DATA_SIZE, rows, cloaks(Sweep.DEFAULT_AREA, 1), rivals());
  }

  private Map<String, Function<Cloak, Cost>> rivals() {
    Map<String, Function<Cloak, Cost>> searches = new LinkedHashMap<>();
    searches.put(CLAPPINQ, cloak -> Cost.ofClappinq(table, cloak, 1, 1));
    searches.put(CASPER, cloak -> Cost.ofCasper(table, cloak));
    return searches;
  }

  /** The searches take turns round by round, so that a slow moment falls on all alike. */
  private void measure(
      Sweep sweep, double step, List<Cloak> cloaks, Map<String, Function<Cloak, Cost>> searches)
      throws SQLException {
    Map<String, double[]> micros = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Function<Cloak, Cost>> search : searches.entrySet()) {
        micros.computeIfAbsent(search.getKey(), unused -> new double[ROUNDS])[round] =
            microsPerCloak(search.getValue(), cloaks);
      }
    }
    micros.forEach(
        (variant, rounds) ->
            add(sweep, variant, Measure.MICROSECONDS, step, Timing.of(rounds).median()));
    searches.forEach(
        (variant, search) -> {
          List<Cost> costs = cloaks.stream().map(search).toList();
          double pages = costs.stream().mapToDouble(Cost::pages).sum();
          double rows = costs.stream().mapToDouble(Cost::rows).sum();
          add(sweep, variant, Measure.PAGES, step, pages / CLOAKS);
          add(sweep, variant, Measure.ROWS, step, rows / CLOAKS);
        });
  }

  private static double microsPerCloak(Function<Cloak, Cost> search, List<Cloak> cloaks)
      throws SQLException {
    Race.Operation one = input -> search.apply(cloaks.get(input)).rows();
    return Race.once(unused -> Race.round(one, CLOAKS)) / CLOAKS;
  }

  private void add(Sweep sweep, String variant, Measure measure, double step, double value) {
    results.add(new Curve(sweep, data, variant, measure), step, value);
  }

  /** Returns the side of a square that has so many per cent of the space. */
  static double side(double percent) {
    return DataSet.SIDE * Math.sqrt(percent / 100);
  }

  private static List<Cloak> cloaks(double percent, double ratio) {
    double width = side(percent) * Math.sqrt(ratio);
    double height = side(percent) / Math.sqrt(ratio);
    SplittableRandom random = new SplittableRandom(5);
    return Stream.generate(
            () -> {
              double x = random.nextDouble() * (DataSet.SIDE - width);
              double y = random.nextDouble() * (DataSet.SIDE - height);
              return new Cloak(x, y, x + width, y + height);
            })
        .limit(CLOAKS)
        .toList();
  }
}
