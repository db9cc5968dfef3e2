package org.clappinq.loader.internal.track;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.PlainNumber;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Tells apart the trips of a file that has several, so that a track does not jump between them. */
final class TripFilter {
  private static final Pattern ID =
      Pattern.compile(
          "(shape|trip|track|traj|trajectory|ride|route|vehicle|device|user|taxi)(id|fid|no)|mmsi");
  private static final int MOST_NAMED = 5;

  private final Features features;
  private final Reading reading;
  private final @Nullable String wanted;
  private final Set<String> others = new LinkedHashSet<>();
  private List<String> names = List.of();
  private int[] columns = {};
  private int widest = -1;
  private boolean found;
  private @Nullable Feature first;
  private boolean told;

  TripFilter(Features features, Reading reading) {
    this.features = features;
    this.reading = reading;
    wanted = reading.hints().trip();
    findColumns();
  }

  private void findColumns() {
    names = features.columns().stream().map(name -> String.join("", TimeName.words(name))).toList();
    columns =
        IntStream.range(0, names.size()).filter(i -> ID.matcher(names.get(i)).matches()).toArray();
  }

  /** Returns whether this is GTFS's shapes.txt, whose rows may stand in any order. */
  boolean areGtfsShapes() {
    return names.containsAll(List.of("shapeid", "shapeptsequence"));
  }

  /** Returns whether a row belongs to the trip that is followed. */
  boolean isWanted(Feature row) {
    if (row.cells().size() > widest) {
      widest = row.cells().size();
      findColumns();
    }
    if (wanted == null && !areGtfsShapes()) {
      return true;
    }
    List<String> ids = IntStream.of(columns).mapToObj(row::cell).filter(Objects::nonNull).toList();
    if (!ids.isEmpty() && others.size() <= MOST_NAMED) {
      others.add(Printable.brief(ids.get(0)));
    }
    boolean isWanted = wanted == null ? others.size() <= 1 : ids.contains(wanted);
    found |= isWanted;
    return isWanted;
  }

  void requireOne() throws InputException {
    if (wanted == null && others.size() > 1) {
      throw reading.fault("it has several shapes, " + listed() + ". Choose one with --trip");
    }
  }

  void requireFound() throws InputException {
    if (wanted != null && !found) {
      throw reading.fault(
          others.isEmpty()
              ? "it has no column such as trip_id or shape_id for --trip to choose by"
              : "it has no trip " + Printable.brief(wanted) + ", but " + listed());
    }
  }

  private String listed() {
    return others.stream()
        .limit(MOST_NAMED)
        .collect(Collectors.joining(", ", "", others.size() > MOST_NAMED ? " and more" : ""));
  }

  List<Feature> inSequence(List<Feature> rows) {
    int sequence = names.indexOf("shapeptsequence");
    return rows.stream()
        .sorted(
            Comparator.comparingDouble(
                row -> PlainNumber.parse(Objects.toString(row.cell(sequence), ""))))
        .toList();
  }

  /** One person's trips may well follow each other, so a change of id is only told of. */
  void watch(Feature row) {
    first = first == null ? row : first;
    for (int column : columns) {
      String id = row.cell(column);
      String before = first.cell(column);
      if (wanted == null && !told && id != null && before != null && !id.equals(before)) {
        told = true;
        reading.notice(
            "%s, %s: %s changes, but all rows are followed as one track. Choose one with --trip."
                .formatted(
                    reading.name(),
                    features.locate(row),
                    Printable.brief(features.columns().get(column))));
      }
    }
  }
}
