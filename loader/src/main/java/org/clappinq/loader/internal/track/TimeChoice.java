package org.clappinq.loader.internal.track;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
        features.definesTime() && !TimeColumn.values(sample, names.indexOf("time")).isEmpty();
    String given = reading.hints().time() == null && defined ? "time" : reading.hints().time();
    if (given != null) {
      int index = given(given, names, reading);
      return Optional.of(
          new TimeColumn(
              index, names.get(index), sample, dates(names, sample), features.decimalMark()));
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
        IntStream.range(0, names.size())
            .filter(i -> isCandidate(names, i, sample))
            .mapToObj(i -> new TimeColumn(i, names.get(i), sample, dates, decimalMark))
            .filter(TimeColumn::isPlausible)
            .sorted(Comparator.comparingInt(TimeColumn::weight).reversed())
            .toList();
    return columns.stream()
        .filter(one -> columns.stream().noneMatch(other -> other.isUtcOf(one)))
        .toList();
  }

  private static List<DateColumn> dates(List<String> names, List<Feature> sample) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> DateColumn.of(i, names.get(i), TimeColumn.values(first(sample), i)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static boolean isCandidate(List<String> names, int column, List<Feature> sample) {
    String name = names.get(column);
    // Beside a column of minutes, seconds are a part of a time or of an angle.
    boolean part =
        TimeName.words(name).contains("seconds")
            && names.stream().anyMatch(other -> TimeName.words(other).contains("minutes"));
    return (TimeName.of(name) != TimeName.NONE && !part)
        || TimeColumn.values(first(sample), column).stream()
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
