package org.clappinq.loader.internal.track;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.notation.ColumnChoice;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;

/** Chooses the column of a track's times, weighing every one by its name and by its values. */
public final class TimeChoice {
  private TimeChoice() {}

  /**
   * Returns the caller's column, the format's own or the best, if there is any.
   *
   * @throws InputException if two are as good as each other and give different times
   */
  static Optional<TimeColumn> among(Features features, List<Feature> sample, Reading reading)
      throws InputException {
    List<String> names = features.columns();
    boolean defined =
        features.definesTime()
            && !TimeCells.of(names.indexOf("time"), "time").values(sample).isEmpty();
    String given = reading.hints().time() == null && defined ? "time" : reading.hints().time();
    if (given != null) {
      int index = given(given, names, reading);
      TimeCells cells =
          TimeCells.clockInParts(names, first(sample))
              .filter(parts -> parts.index() == index)
              .orElse(TimeCells.of(index, names.get(index)));
      return Optional.of(
          new TimeColumn(cells, sample, dates(names, sample), features.decimalMark()));
    }
    List<TimeColumn> ranked = ranked(names, sample, features.decimalMark());
    Optional<String> question = question(ranked);
    if (question.isPresent()) {
      throw reading.fault(question.get());
    }
    return ranked.stream().findFirst();
  }

  /** Returns what the user would be asked about a track that starts with these rows. */
  public static Optional<String> question(List<String> names, List<Feature> rows) {
    return question(ranked(names, rows.subList(0, Math.min(rows.size(), TrackRows.SAMPLE)), '.'));
  }

  private static Optional<String> question(List<TimeColumn> ranked) {
    return ranked.stream()
        .skip(1)
        .filter(
            rival -> rival.weight() == ranked.get(0).weight() && !rival.agreesWith(ranked.get(0)))
        .findFirst()
        .map(
            rival ->
                "more than one column could be the time. Choose with --time %s or --time %s"
                    .formatted(ranked.get(0).argument(), rival.argument()));
  }

  /**
   * Returns the plausible columns, the best first, without local times that are there in UTC too.
   */
  private static List<TimeColumn> ranked(
      List<String> names, List<Feature> sample, char decimalMark) {
    List<DateColumn> dates = dates(names, sample);
    List<TimeColumn> columns =
        Stream.concat(
                columns(names).filter(one -> isCandidate(names, one, sample)),
                TimeCells.clockInParts(names, first(sample)).stream())
            .map(cells -> new TimeColumn(cells, sample, dates, decimalMark))
            .filter(TimeColumn::isPlausible)
            .sorted(Comparator.comparingInt(TimeColumn::weight).reversed())
            .toList();
    return columns.stream()
        .filter(one -> columns.stream().noneMatch(other -> other.isUtcOf(one)))
        .toList();
  }

  private static List<DateColumn> dates(List<String> names, List<Feature> sample) {
    return Stream.concat(columns(names), TimeCells.dateInParts(names, first(sample)).stream())
        .map(cells -> DateColumn.of(cells, first(sample)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Stream<TimeCells> columns(List<String> names) {
    return IntStream.range(0, names.size()).mapToObj(i -> TimeCells.of(i, names.get(i)));
  }

  private static boolean isCandidate(List<String> names, TimeCells column, List<Feature> sample) {
    String name = column.name();
    // Beside a column of minutes, seconds are a part of a time or of an angle.
    boolean part =
        TimeName.words(name).contains("seconds")
            && names.stream().anyMatch(other -> TimeName.words(other).contains("minutes"));
    return (TimeName.of(name) != TimeName.NONE && !part)
        || column.values(first(sample)).stream()
            .anyMatch(value -> WrittenTimes.isTime(value) && value.contains(":"));
  }

  static int given(String column, List<String> names, Reading reading) throws InputException {
    int index = new ColumnChoice(column).indexIn(names);
    if (index < 0) {
      throw reading.fault(
          "there is no column "
              + Printable.brief(column)
              + " for --time. Give a column's name, or its position from 1");
    }
    return index;
  }

  /** A few rows show what kind of values a column has. */
  private static List<Feature> first(List<Feature> sample) {
    return sample.subList(0, Math.min(sample.size(), 20));
  }
}
