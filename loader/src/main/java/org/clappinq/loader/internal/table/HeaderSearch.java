package org.clappinq.loader.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.notation.Numbers;
import org.clappinq.loader.internal.position.Claim;
import org.clappinq.loader.internal.position.Claims;
import org.clappinq.loader.internal.position.Naming;
import org.clappinq.loader.internal.position.SampledSites;
import org.clappinq.loader.internal.position.TableSample;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/** Finds, below any titles, the header of a table's first rows and the claims to its position. */
public final class HeaderSearch {
  private static final int MOST_TITLES = 100;
  private static final Pattern LIKE_A_VALUE =
      Pattern.compile("(?is)[-+(\\[{ .]*[nsew]?\\s*\\d+[.,° ].*|[-+]?\\d.*|[a-z ]*\\(\\s*-?\\d.*");

  /** What shows where the position is, from the surest to the least sure. */
  public enum Sign {
    /** A header names columns that hold positions, or that the caller names. */
    NAMES_AND_VALUES,
    /** A header names the coordinates, though no row below has readable ones. */
    NAMES,
    /** The values alone. */
    VALUES
  }

  /** A table with at least one claim. */
  public record Finding(Sign sign, TableSample table, List<Claim> claims) {
    /** Returns whether some row has something in the claimed columns, right or wrong. */
    public boolean hasValues() {
      return claims.stream().anyMatch(claim -> claim.survey().hasValues());
    }

    private Naming bestNaming() {
      return Collections.min(claims.stream().map(Claim::naming).toList());
    }

    private boolean isPosition(CellRow row) {
      return claims.stream().anyMatch(claim -> holdsPosition(claim, row));
    }
  }

  private final List<CellRow> rows;
  private final @Nullable Long headerNumber;
  private final boolean bold;
  private final Reading reading;
  private final GivenColumns given;

  /**
   * Prepares a search.
   *
   * @param headerNumber the number of the row that names the columns, if it is known; 0 if none
   *     does
   * @param bold whether weak signs count. With a wrong separator they find numbers in any address
   */
  HeaderSearch(List<CellRow> rows, @Nullable Long headerNumber, boolean bold, Reading reading) {
    this.rows = rows;
    this.headerNumber = headerNumber;
    this.bold = bold;
    this.reading = reading;
    given = new GivenColumns(reading.hints());
  }

  /**
   * Prepares a search for a header that is among the rows, on the line that the caller may give.
   */
  public static HeaderSearch among(List<CellRow> rows, boolean bold, Reading reading) {
    Integer line = reading.hints().headerLine();
    return new HeaderSearch(rows, line == null ? null : Long.valueOf(line), bold, reading);
  }

  /** Returns the surest finding, if there is any. */
  public Optional<Finding> find() {
    return byNamesAndValues().or(this::byNames).or(this::byValues);
  }

  private Optional<Finding> byNamesAndValues() {
    Finding best = null;
    for (int i : headerRows()) {
      if (best != null && best.isPosition(rows.get(i))) {
        break;
      }
      TableSample table = below(i);
      List<Claim> claims =
          given.isEmpty() ? named(table) : given.areNames() ? given.claims(table) : List.of();
      Finding finding = new Finding(Sign.NAMES_AND_VALUES, table, claims);
      // A title may mention the coordinates too, but the header is nearer to the data.
      if (!claims.isEmpty()
          && (best == null || finding.bestNaming().compareTo(best.bestNaming()) <= 0)) {
        best = finding;
      }
    }
    return Optional.ofNullable(best);
  }

  private static List<Claim> named(TableSample table) {
    List<Claim> named = Claims.named(table);
    long wider = table.data().stream().filter(row -> row.filledWidth() > table.width()).count();
    // Most rows are wider than a title, or than a header that a wrong separator has split.
    if (named.isEmpty() || 2 * wider > table.data().size()) {
      return List.of();
    }
    CellRow header = Objects.requireNonNull(table.header());
    List<Claim> claims = new ArrayList<>(named);
    claims.removeIf(claim -> !claim.survey().holdsPositions());
    claims.addAll(Claims.rivalling(claims, table));
    claims.removeIf(claim -> holdsPosition(claim, header));
    return claims;
  }

  private Optional<Finding> byNames() {
    return !bold || !given.isEmpty()
        ? Optional.empty()
        : headerRows().stream()
            .map(this::below)
            .map(
                table ->
                    new Finding(
                        Sign.NAMES,
                        table,
                        Claims.named(table).stream()
                            .filter(claim -> claim.naming().isEnoughAlone())
                            .toList()))
            .filter(finding -> !finding.claims.isEmpty())
            .findFirst();
  }

  /** Looks for positions by their values, and then for a header above the first of them. */
  private Optional<Finding> byValues() {
    if (headerNumber != null && headerNumber != 0) {
      return headerRows().stream().findFirst().map(this::below).flatMap(this::byValues);
    }
    int width = commonWidth(rows);
    int body = (int) rows.stream().takeWhile(row -> row.width() < width).count();
    Optional<Finding> bare = byValues(headerless(body));
    if (bare.isEmpty()) {
      return bare;
    }
    Claim claim = bare.get().claims.get(0);
    int first =
        (int) rows.stream().takeWhile(row -> !holdsPosition(claim, row)).count() % rows.size();
    int above = first - 1;
    while (above > body && cells(claim, rows.get(above)).allMatch(HeaderSearch::saysNoPosition)) {
      above--;
    }
    // A first row whose position is missing or mistyped is data, and must not vanish as a header.
    boolean header =
        headerNumber == null
            && above >= 0
            && cells(claim, rows.get(above)).allMatch(HeaderSearch::isName);
    return byValues(header ? below(above) : headerless(Math.min(first, body)));
  }

  private Optional<Finding> byValues(TableSample table) {
    // Any two columns of numbers could be planar, so names that do not say so speak against it.
    List<Claim> claims =
        given.isEmpty()
            ? Claims.unnamed(table, bold && table.header() == null)
            : given.claims(table);
    return claims.stream().anyMatch(claim -> claim.survey().holdsPositions())
        ? Optional.of(new Finding(Sign.VALUES, table, claims))
        : Optional.empty();
  }

  /** Says why nothing was found. */
  InputException nothingFound() {
    if (rows.isEmpty()) {
      return reading.fault("it is empty");
    }
    int width = commonWidth(rows);
    CellRow likelyHeader =
        headerNumber != null && !headerRows().isEmpty()
            ? rows.get(headerRows().get(0))
            : rows.stream().filter(row -> row.width() == width).findFirst().orElse(rows.get(0));
    TableSample table = new TableSample(likelyHeader, List.of(), reading);
    String among =
        reading.isTrack()
            ? ""
            : table
                .columns()
                .limit(20)
                .mapToObj(table::label)
                .collect(Collectors.joining(", ", " among ", table.width() > 20 ? ", ..." : ""));
    return reading.fault(
        given.isEmpty()
            ? "no coordinates were found"
                + among
                + ". Name their columns with --x and --y, or their one column with --geometry"
            : given.whyNotFound(table, among));
  }

  /** Returns the commonest width; titles and notes, which are not split, count only if all is. */
  public static int commonWidth(List<CellRow> rows) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.stream()
        .filter(row -> row.width() > 1)
        .forEach(row -> counts.merge(row.width(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  private List<Integer> headerRows() {
    return IntStream.range(0, rows.size())
        .filter(i -> headerNumber == null ? i < MOST_TITLES : rows.get(i).number() == headerNumber)
        .boxed()
        .toList();
  }

  private TableSample below(int header) {
    return new TableSample(rows.get(header), rows.subList(header + 1, rows.size()), reading);
  }

  private TableSample headerless(int first) {
    return new TableSample(null, rows.subList(first, rows.size()), reading);
  }

  private static boolean holdsPosition(Claim claim, CellRow row) {
    return new SampledSites(claim.columns(), List.of(row)).holdsPositions();
  }

  private static Stream<String> cells(Claim claim, CellRow row) {
    return Stream.of(Axis.values())
        .map(axis -> Objects.toString(row.cell(claim.columns().column(axis)), "-"));
  }

  private static boolean saysNoPosition(String cell) {
    return Numbers.isMissing(cell) || cell.endsWith(" EMPTY");
  }

  private static boolean isName(String cell) {
    return !saysNoPosition(cell) && !LIKE_A_VALUE.matcher(cell).matches();
  }
}
