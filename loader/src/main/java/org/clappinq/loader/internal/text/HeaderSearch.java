package org.clappinq.loader.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.text.Candidate.Reason;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Hints;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Finds, below any titles, a sample's header and the candidates for its position. */
final class HeaderSearch {
  private static final int MOST_TITLES = 100;
  private static final Set<Reason> NAMES_ALONE =
      Set.of(Reason.LON_LAT, Reason.QUALIFIED_LON_LAT, Reason.X_Y);
  private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,3}");
  private static final Pattern LIKE_A_VALUE =
      Pattern.compile("(?is)[-+(\\[{ .]*[nsew]?\\s*\\d+[.,° ].*|[-+]?\\d.*|[a-z ]*\\(\\s*-?\\d.*");

  /** A table with at least one candidate. */
  record Finding(Table table, List<Candidate> candidates) {
    Reason strongest() {
      return candidates.stream()
          .map(Candidate::reason)
          .min(Comparator.naturalOrder())
          .orElseThrow();
    }
  }

  private final Sample sample;
  private final List<Row> rows;
  private final Reading reading;
  private final Hints hints;

  /**
   * Whether this is the likeliest dialect. In the others only strong signs count, since a wrong
   * separator finds numbers in any address.
   */
  private final boolean likeliest;

  HeaderSearch(Sample sample, boolean likeliest, Reading reading) {
    this.likeliest = likeliest;
    this.sample = sample;
    this.rows = sample.rows();
    this.reading = reading;
    this.hints = reading.hints();
  }

  /** Looks for a header that names columns which hold positions, or that the caller names. */
  Optional<Finding> byNames() {
    Finding best = null;
    for (int i : headerRows()) {
      if (best != null && holdsPosition(best.candidates.get(0), rows.get(i))) {
        break;
      }
      Table table = below(i);
      List<Candidate> candidates = isGiven() ? givenByName(table) : named(table);
      Finding finding = candidates.isEmpty() ? null : new Finding(table, candidates);
      // A title may mention the coordinates too, but the header is nearer to the data.
      if (finding != null
          && (best == null || finding.strongest().compareTo(best.strongest()) <= 0)) {
        best = finding;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Looks for a header that names the coordinates, though no row below has readable ones. */
  Optional<Finding> byNamesAlone() {
    return headerRows().stream()
        .map(this::below)
        .map(table -> new Finding(table, Candidate.byName(table)))
        .filter(
            finding ->
                likeliest
                    && !isGiven()
                    && finding.candidates.stream()
                        .anyMatch(one -> NAMES_ALONE.contains(one.reason())))
        .findFirst();
  }

  /** Looks for positions by their values, and then for a header above the first of them. */
  Optional<Finding> byValues() {
    Integer line = hints.headerLine();
    if (line != null && line > 0) {
      return headerRows().stream().findFirst().flatMap(i -> finding(below(i)));
    }
    int width = sample.width();
    List<Row> body = rows.stream().dropWhile(row -> row.width() < width).toList();
    Optional<Finding> bare = finding(new Table(null, body, reading));
    if (bare.isEmpty()) {
      return bare;
    }
    Candidate candidate = bare.get().candidates.get(0);
    int first =
        IntStream.range(0, rows.size())
            .filter(i -> holdsPosition(candidate, rows.get(i)))
            .findFirst()
            .orElse(0);
    if (line == null && first > 0 && isHeader(rows.get(first - 1), candidate)) {
      return finding(below(first - 1));
    }
    int start = Math.min(first, rows.size() - body.size());
    return finding(new Table(null, rows.subList(start, rows.size()), reading));
  }

  /** Says why nothing was found. */
  InputException nothingFound() {
    if (sample.failure() != null) {
      return sample.failure();
    }
    if (rows.isEmpty()) {
      return reading.fault("it is empty");
    }
    int width = sample.width();
    Table table =
        new Table(
            rows.stream().filter(row -> row.width() == width).findFirst().orElse(rows.get(0)),
            List.of(),
            reading);
    List<String> names =
        IntStream.range(0, Math.min(table.width(), 20)).mapToObj(table::label).toList();
    String columns =
        reading.isTrack()
            ? ""
            : " among " + String.join(", ", names) + (table.width() > 20 ? ", ..." : "");
    if (isGiven()) {
      List<String> absent = given().stream().filter(column -> indexOf(table, column) < 0).toList();
      if (absent.isEmpty()) {
        return reading.fault(
            "there are no coordinates in column " + String.join(" and ", given()) + columns);
      }
      String which = String.join(" or ", absent);
      return reading.fault(
          "there is no column "
              + which
              + columns
              + ". Give a column's name, or its position from 1");
    }
    return reading.fault(
        "no coordinates were found"
            + columns
            + ". Name their columns with --x and --y, or their one column with --geometry");
  }

  private List<Integer> headerRows() {
    Integer line = hints.headerLine();
    return IntStream.range(0, line == null ? Math.min(rows.size(), MOST_TITLES) : rows.size())
        .filter(i -> line == null || rows.get(i).line() == line)
        .boxed()
        .toList();
  }

  private Table below(int header) {
    return new Table(rows.get(header), rows.subList(header + 1, rows.size()), reading);
  }

  private static List<Candidate> named(Table table) {
    List<Candidate> found = new ArrayList<>(Candidate.byName(table));
    if (found.isEmpty() || table.overflowsHeader()) {
      return List.of();
    }
    found.addAll(Candidate.byShape(table));
    Row header = Objects.requireNonNull(table.header());
    found.removeIf(one -> !one.survey().holdsPositions() || holdsPosition(one, header));
    return found;
  }

  private Optional<Finding> finding(Table table) {
    List<Candidate> found = isGiven() ? given(table) : unnamed(table);
    boolean sure = found.stream().anyMatch(one -> one.survey().holdsPositions());
    return sure ? Optional.of(new Finding(table, found)) : Optional.empty();
  }

  private List<Candidate> unnamed(Table table) {
    List<Candidate> shapes =
        Candidate.byShape(table).stream().filter(found -> found.survey().holdsPositions()).toList();
    List<Candidate> degrees = shapes.isEmpty() ? Candidate.byDegrees(table) : shapes;
    // Any two columns of numbers could be planar, so names that do not say so speak against it.
    return degrees.isEmpty() && likeliest && table.header() == null
        ? Candidate.byNumbers(table)
        : degrees;
  }

  private boolean isGiven() {
    return !given().isEmpty();
  }

  private List<String> given() {
    if (hints.x() != null && hints.y() != null) {
      return List.of(hints.x(), hints.y());
    }
    return hints.geometry() == null ? List.of() : List.of(hints.geometry());
  }

  private List<Candidate> given(Table table) {
    int[] columns = given().stream().mapToInt(column -> indexOf(table, column)).toArray();
    if (IntStream.of(columns).anyMatch(column -> column < 0)) {
      return List.of();
    }
    int y = columns[columns.length - 1];
    return List.of(
        columns[0] == y
            ? Candidate.single(table, y)
            : Candidate.of(table.separate(columns[0], y, false), Reason.GIVEN, table));
  }

  private List<Candidate> givenByName(Table table) {
    return given().stream().allMatch(POSITION.asMatchPredicate()) ? List.of() : given(table);
  }

  /** A name matches as it is written, or else as the loaded table spells it. */
  private static int indexOf(Table table, String column) {
    if (POSITION.matcher(column).matches()) {
      int index = Integer.parseInt(column) - 1;
      return index < table.width() ? index : -1;
    }
    String loose = loose(column);
    return IntStream.concat(
            IntStream.range(0, table.width()).filter(i -> table.name(i).equals(column)),
            IntStream.range(0, table.width())
                .filter(i -> !loose.isEmpty() && loose(table.name(i)).equals(loose)))
        .findFirst()
        .orElse(-1);
  }

  private static String loose(String name) {
    return name.length() > Numbers.LONGEST ? "" : String.join("", ColumnRole.words(name));
  }

  private static boolean holdsPosition(Candidate candidate, Row row) {
    return new Survey(candidate.columns(), List.of(row)).holdsPositions();
  }

  /** A first row whose position is missing or mistyped is data, and must not vanish as a header. */
  private static boolean isHeader(Row row, Candidate candidate) {
    return isName(row.cell(candidate.columns().column(Axis.X)))
        && isName(row.cell(candidate.columns().column(Axis.Y)));
  }

  private static boolean isName(@Nullable String cell) {
    return cell != null
        && !LIKE_A_VALUE.matcher(cell).matches()
        && !PositionColumns.NO_VALUE.matcher(cell).matches();
  }
}
