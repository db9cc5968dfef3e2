package org.clappinq.bench.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A parameter that one of the paper's figures varies, over the paper's range. */
enum Sweep {
  CLOAK_AREA("cloak area, % of the space", 0.001, 0.0025, 0.005, 0.0075, 0.01),
  CLOAK_RATIO("cloak's width to height", 1, 2, 4, 8),
  DATA_SIZE("rows in the table", 5000, 10_000, 15_000, 20_000),
  K("k", 1, 5, 10, 15, 20),
  TRIP_CLOAK_AREA("cloak area, % of the space", 0.001, 0.0025, 0.005, 0.0075, 0.01),
  REQUIRED_CONFIDENCE("required confidence", 0.5, 0.6, 0.7, 0.8, 0.9),
  ASKED_CONFIDENCE("asked confidence", 0.6, 0.7, 0.8, 0.9, 1),
  REQUIRED_K("required k", 1, 5, 10, 15, 20),
  ASKED_K("asked k", 5, 10, 15, 20, 25),
  SAFE_DISTANCE("safe distance", 0, 5, 10, 15, 20);

  /** The paper's default, in per cent of the space. */
  static final double DEFAULT_AREA = 0.005;

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // Never handed out.
  private final double[] steps;

  Sweep(String label, double... steps) {
    this.label = label;
    this.steps = steps;
  }

  String label() {
    return label;
  }

  List<Double> steps() {
    return Arrays.stream(steps).boxed().toList();
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
