package org.clappinq.bench.paper;

import static org.clappinq.bench.paper.CloakExperiments.CASPER;
import static org.clappinq.bench.paper.CloakExperiments.CLAPPINQ;
import static org.clappinq.bench.paper.CloakExperiments.atConfidence;
import static org.clappinq.bench.paper.Measure.DEGRADED;
import static org.clappinq.bench.paper.Measure.MICROSECONDS;
import static org.clappinq.bench.paper.Measure.PAGES;
import static org.clappinq.bench.paper.Measure.REQUESTS;
import static org.clappinq.bench.paper.Measure.ROWS;
import static org.clappinq.bench.paper.Measure.TRAJECTORY_AREA;
import static org.clappinq.bench.paper.TripExperiments.Attack.COMBINED;
import static org.clappinq.bench.paper.TripExperiments.Attack.OVERLAP;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.bench.paper.TripExperiments.Attack;
import org.clappinq.bench.paper.TripExperiments.Option;
import org.clappinq.bench.support.Markdown;

/** Prints each figure and trend that the paper states, beside ours for each data set. */
record Findings(Results results, List<String> dataSets) {
  /** Our value for a data set, as text. */
  private interface Cell extends Function<String, String> {}

  void printCloaks() {
    table("One cloak");
    Sweep area = Sweep.CLOAK_AREA;
    row("Casper's time over ours, by area", "3 on average", versusCasper(area, MICROSECONDS));
    row("Casper's pages over ours, by area", "at least 3", versusCasper(area, PAGES));
    row("Casper's rows over ours, by area", "mostly a little over 1", versusCasper(area, ROWS));
    Sweep ratio = Sweep.CLOAK_RATIO;
    row("Casper's time over ours, by ratio", "3 on average", versusCasper(ratio, MICROSECONDS));
    row("Casper's pages over ours, by ratio", "at least 3", versusCasper(ratio, PAGES));
    row("Our rows, ratio 1 → 8", "rises", ends(ratio, CLAPPINQ, ROWS));
    row("Casper's rows, ratio 1 → 8", "rises", ends(ratio, CASPER, ROWS));
    Sweep size = Sweep.DATA_SIZE;
    row("Casper's time over ours, by size", "at least 3", versusCasper(size, MICROSECONDS));
    row("Casper's pages over ours, by size", "at least 4", versusCasper(size, PAGES));
    row("Our pages, 5,000 → 20,000 rows", "rises slowly", ends(size, CLAPPINQ, PAGES));
    row("Our rows, 5,000 → 20,000 rows", "rises slowly", ends(size, CLAPPINQ, ROWS));
    row(
        "Pages, k = 1 → 10 → 20",
        "rises ever less",
        at(Sweep.K, atConfidence(1), PAGES, 1, 10, 20));
    row("Rows, k = 1 → 10 → 20", "rises ever less", at(Sweep.K, atConfidence(1), ROWS, 1, 10, 20));
    row("Rows at confidence 1 over 0.75, by k", "2.35 (California)", rowsSaved(1, 0.75));
    row("Rows at confidence 0.75 over 0.5, by k", "1.37 (California)", rowsSaved(0.75, 0.5));
  }

  void printTrips() {
    table("A trip, by cloak area (0.001% → 0.01%)");
    Sweep area = Sweep.TRIP_CLOAK_AREA;
    String both = Option.BOTH.under(OVERLAP);
    String combined = Option.BOTH.under(COMBINED);
    row(
        "Requests, hiding confidence",
        "falls most",
        ends(area, Option.CONFIDENCE.under(OVERLAP), REQUESTS));
    row("Requests, hiding k", "falls", ends(area, Option.K.under(OVERLAP), REQUESTS));
    row("Requests, hiding both", "falls; the fewest", ends(area, both, REQUESTS));
    row("Trajectory area, %", "rises", ends(area, both, TRAJECTORY_AREA));
    row("Pages", "falls", ends(area, both, PAGES));
    row("Rows", "rises (California)", ends(area, both, ROWS));
    row("Requests, combined attack over overlap", "above 1", ratio(area, combined, both, REQUESTS));
    row("Trajectory area, the same", "below 1", ratio(area, combined, both, TRAJECTORY_AREA));
    row("Degraded requests", "none reported", ends(area, both, DEGRADED));
    row("Degraded requests, combined attack", "none reported", ends(area, combined, DEGRADED));

    table("A trip, by what is required and asked");
    Sweep required = Sweep.REQUIRED_CONFIDENCE;
    trend("required confidence 0.5 → 0.9", required, Option.CONFIDENCE, "rises", "level");
    row("Requests saved from 0.9 to 0.8", "19%", saved(OVERLAP, 0.9, 0.8));
    row("Requests saved from 0.6 to 0.5", "10%", saved(OVERLAP, 0.6, 0.5));
    row("From 0.9 to 0.8, combined attack", "23%", saved(COMBINED, 0.9, 0.8));
    row("From 0.6 to 0.5, combined attack", "11%", saved(COMBINED, 0.6, 0.5));
    trend("asked confidence 0.6 → 1", Sweep.ASKED_CONFIDENCE, Option.CONFIDENCE, "falls", "rises");
    trend("required k 1 → 20", Sweep.REQUIRED_K, Option.K, "rises", "level");
    String hidingK = Option.K.under(OVERLAP);
    row(
        "Requests, asked k 5 → 10 → 15 → 25",
        "falls, most at first",
        at(Sweep.ASKED_K, hidingK, REQUESTS, 5, 10, 15, 25));
    row(
        "Trajectory area, the same",
        "rises, most at first",
        at(Sweep.ASKED_K, hidingK, TRAJECTORY_AREA, 5, 10, 15, 25));
    trend("safe distance 0 → 20", Sweep.SAFE_DISTANCE, Option.BOTH, "rises", "level");
    row("Requests, the same with k = 1", "rises", ends(Sweep.SAFE_DISTANCE, hidingK, REQUESTS));
  }

  private void trend(String range, Sweep sweep, Option option, String requests, String area) {
    row("Requests, " + range, requests, ends(sweep, option.under(OVERLAP), REQUESTS));
    row("Trajectory area, the same", area, ends(sweep, option.under(OVERLAP), TRAJECTORY_AREA));
  }

  private Cell versusCasper(Sweep sweep, Measure measure) {
    return ratio(sweep, CASPER, CLAPPINQ, measure);
  }

  private Cell rowsSaved(double from, double to) {
    return ratio(Sweep.K, atConfidence(from), atConfidence(to), ROWS);
  }

  /** The mean, over a sweep's steps, of one variant's value over another's. */
  private Cell ratio(Sweep sweep, String over, String under, Measure measure) {
    return data -> {
      NavigableMap<Double, Double> divisor = results.get(new Curve(sweep, data, under, measure));
      return results.get(new Curve(sweep, data, over, measure)).entrySet().stream()
          .mapToDouble(point -> point.getValue() / divisor.getOrDefault(point.getKey(), Double.NaN))
          .average()
          .stream()
          .mapToObj(Markdown::number)
          .collect(Collectors.joining());
    };
  }

  private Cell saved(Attack attack, double from, double to) {
    return data -> {
      NavigableMap<Double, Double> requests =
          results.get(
              new Curve(
                  Sweep.REQUIRED_CONFIDENCE, data, Option.CONFIDENCE.under(attack), REQUESTS));
      double kept = requests.getOrDefault(to, Double.NaN) / requests.getOrDefault(from, Double.NaN);
      return Math.round(100 * (1 - kept)) + "%";
    };
  }

  private Cell ends(Sweep sweep, String variant, Measure measure) {
    List<Double> steps = sweep.steps();
    return at(sweep, variant, measure, steps.get(0), steps.get(steps.size() - 1));
  }

  private Cell at(Sweep sweep, String variant, Measure measure, double... steps) {
    return data ->
        Arrays.stream(steps)
            .mapToObj(results.get(new Curve(sweep, data, variant, measure))::get)
            .filter(Objects::nonNull)
            .map(Markdown::number)
            .collect(Collectors.joining(" → "));
  }

  private void table(String title) {
    Markdown.table(
        title, Stream.concat(Stream.of("", "The paper"), dataSets.stream()).toArray(String[]::new));
  }

  private void row(String what, String paper, Cell ours) {
    Markdown.row(Stream.concat(Stream.of(what, paper), dataSets.stream().map(ours)).toArray());
  }
}
