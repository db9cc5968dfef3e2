package org.clappinq.loader.internal.position;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.crs.SridCatalogue;
import org.clappinq.loader.internal.crs.SridNames;
import org.clappinq.loader.internal.notation.ColumnRole.Kind;
import org.clappinq.loader.internal.notation.Ordinate;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The columns that are read as the position, with their axes, their decimal mark and the SRID. */
public final class PositionChoice {
  private static final int MOST_RIVALS_NAMED = 4;

  private final TableSample table;
  private final Reading reading;
  private final CellTable source;
  private final Claim claim;
  private final Reference reference;
  private final int srid;
  private final AxisOrder order;
  private final @Nullable LongitudeWrap wrap;

  /** What a table leaves open besides its position, so that one message can ask it all. */
  public interface OtherQuestions {
    /** Returns a doubt about where the rows end, which stops the reading by itself. */
    Optional<String> ofRows(PositionColumns position);

    /** Returns what a track would ask next. */
    Optional<String> ofTimes();
  }

  private PositionChoice(Claim claim, TableSample table, CellTable source) {
    this.table = table;
    this.reading = table.reading();
    this.source = source;
    this.claim = claim;
    reference = referenceOf(claim, table);
    srid = SridNames.horizontal(reading.sridOf(reference));
    if (SridCatalogue.isGeographic(srid)) {
      order = AxisOrder.inDegrees(claim, reference, table, source.rowNoun());
      wrap = new LongitudeWrap(survey(), reading);
    } else {
      order = AxisOrder.onPlane(claim, srid, table);
      wrap = null;
    }
  }

  /**
   * Chooses among at least one claim.
   *
   * @param others what else the sample leaves open
   * @throws InputException with every flag that the sample calls for, if it leaves anything open
   */
  public static PositionChoice among(
      List<Claim> claims, TableSample table, CellTable source, OtherQuestions others)
      throws InputException {
    List<PositionChoice> leaders =
        ClaimRanking.leaders(claims, table.reading().hints().srid()).stream()
            .limit(MOST_RIVALS_NAMED)
            .map(claim -> new PositionChoice(claim, table, source))
            .toList();
    PositionChoice best = leaders.get(0);
    List<String> questions =
        Stream.of(
                leaders.size() > 1 ? Optional.of(whichColumns(leaders)) : best.whichOrder(),
                best.whichSrid(),
                best.whichDecimalMark(),
                others.ofRows(best.columns()))
            .flatMap(Optional::stream)
            .collect(Collectors.toCollection(ArrayList::new));
    if (questions.isEmpty()) {
      return best;
    }
    others.ofTimes().ifPresent(questions::add);
    questions.addAll(best.advice());
    throw table.reading().fault(String.join(". Also, ", questions));
  }

  private static Reference referenceOf(Claim claim, TableSample table) {
    SampledSites survey = claim.survey();
    if (survey.statedSrid() != 0) {
      return Reference.stated(survey.statedSrid());
    }
    int x = claim.columns().column(Axis.X);
    Kind kind = table.role(x).kind();
    boolean named =
        switch (kind) {
          case LONGITUDE, LATITUDE -> true;
          case LAT_LON, LON_LAT, LENGTH, WIDTH -> survey.fitsDegrees();
          default ->
              table.ordinates(x).stream().anyMatch(Ordinate::angular)
                  || table.pairs(x).stream().anyMatch(pair -> pair.first().angular())
                  || (claim.columns() instanceof PositionColumns.Separate pair
                      && !pair.x().sixtieths().isEmpty());
        };
    if (named || (claim.naming() == Naming.PAIRS && survey.looksLikeDegrees())) {
      return Reference.LON_LAT;
    }
    if (table.reading().isTrack() && kind.axis != null && !table.role(x).isAngleOrSize()) {
      return Reference.UNKNOWN;
    }
    return survey.looksLikeDegrees() || survey.looksLikeSwappedDegrees(claim.naming().isOrdered())
        ? Reference.LIKE_DEGREES
        : Reference.UNKNOWN;
  }

  private static String whichColumns(List<PositionChoice> rivals) {
    boolean unordered =
        rivals.stream()
            .anyMatch(
                one ->
                    !one.columns().isSingle()
                        && one.order instanceof AxisOrder.Open
                        && !one.claim.naming().isOrdered());
    return rivals.stream()
        .map(
            one ->
                one.columns().flags(one.table)
                    + (one.columns().isSingle() && one.order instanceof AxisOrder.Open
                        ? " with --axis-order"
                        : ""))
        .collect(
            Collectors.joining(
                " or ",
                "more than one set of columns could be the position. Choose with ",
                unordered ? ", x being the longitude or easting" : ""));
  }

  private Optional<String> whichOrder() {
    return order instanceof AxisOrder.Open open ? Optional.of(open.question()) : Optional.empty();
  }

  private Optional<String> whichSrid() {
    SampledSites survey = claim.survey();
    if (wrap == null) {
      boolean degrees =
          srid != 0 && reference.equals(Reference.LON_LAT) && survey.looksLikeDegrees();
      String remedy = reading.isTrack() ? "" : ", and reproject with --to-srid " + srid;
      return degrees
          ? Optional.of(
              "its coordinates are degrees, but SRID %s is projected. --srid says what the file holds: leave it out%s"
                  .formatted(srid, remedy))
          : Optional.empty();
    }
    if (survey.sites().stream()
            .anyMatch(
                site ->
                    Math.abs(site.x()) + Math.abs(site.y()) <= 450
                        && (site.x() != 0 || site.y() != 0))
        || !survey.isMost(site -> !site.fitsDegrees())) {
      return Optional.empty();
    }
    return Optional.of(
        "what column %s holds is not a longitude in degrees. If the coordinates are projected, give their system with --srid%s"
            .formatted(table.label(column(Axis.X)), otherUnit(survey)));
  }

  /** Names the unit that would make degrees of the values, which cannot prove it. */
  private static String otherUnit(SampledSites survey) {
    Envelope extent = survey.extent(site -> true);
    double x = Math.max(-extent.getMinX(), extent.getMaxX());
    double y = Math.max(-extent.getMinY(), extent.getMaxY());
    if (x <= 18_000 && y <= 9_000) {
      return ". If they are degrees and minutes run together, end both columns' names with _ddmm";
    }
    return survey.isMost(site -> site.x() % 1 == 0 && site.y() % 1 == 0)
        ? ". If they are degrees on a scale of 10^5, 10^6 or 10^7, end both columns' names with E5, E6 or E7"
        : "";
  }

  /** Semicolons go with decimal commas, and degrees have no thousands; elsewhere it is open. */
  private Optional<String> whichDecimalMark() {
    boolean open =
        !columns().isSingle()
            && source.separator().orElse(',') != ';'
            && reference.srid() == 0
            && reading.hints().decimalMark() == null
            && decimalMark() == ','
            && table.provenCommas(column(Axis.X), column(Axis.Y)) == 0;
    return open
        ? Optional.of(
            "the commas in column %s could mark decimals or thousands. Give --decimal comma or --decimal point"
                .formatted(table.label(column(Axis.X))))
        : Optional.empty();
  }

  /** Returns what would not stop this run, but would stop or mar the next. */
  private List<String> advice() {
    List<String> advice = new ArrayList<>();
    if (srid == 0 && reading.hints().srid() == null && !reading.isTrack()) {
      advice.add(
          "the coordinates are not degrees, so give their system with --srid if they have one");
    }
    // Where the order or the unit is in question, so is what lies out of range.
    boolean ranged =
        wrap != null && !wrap.isEvident() && whichOrder().isEmpty() && whichSrid().isEmpty();
    SampledSites survey = survey();
    long bad = survey.firstBad() == 0 && ranged ? survey.firstOutOfRange() : survey.firstBad();
    if (bad > 0) {
      advice.add(
          "%s %s has a wrong position, so mend it or give --skip-bad"
              .formatted(source.rowNoun(), bad));
    }
    return advice;
  }

  private SampledSites survey() {
    return columns().equals(claim.columns())
        ? claim.survey()
        : new SampledSites(columns(), table.data());
  }

  /** Returns what the user should be told was assumed. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (order instanceof AxisOrder.Assumed assumed) {
      notices.add(assumed.notice());
    }
    if (wrap == null
        && srid != 0
        && reading.hints().srid() == null
        && reading.isTrack()
        && claim.survey().looksLikeDegrees()) {
      notices.add(
          "The coordinates look like degrees, but x and y are taken to be in the table's SRID. Give --srid 4326 if they are degrees.");
    }
    if (!claim.naming().isExplicit()
        && claim.naming() != Naming.NONE
        && CoordinateLikeness.isMismatch(claim.survey())) {
      notices.add(
          "One of columns %s and %s may just number the rows. If so, name the coordinates with --x and --y."
              .formatted(table.label(column(Axis.X)), table.label(column(Axis.Y))));
    }
    if (wrap != null && columns() instanceof PositionColumns.Separate pair) {
      HemisphereColumn.unproven(table, pair)
          .map(
              one ->
                  "Column %s is not read as a hemisphere. If it is one, put the word hemisphere in its name."
                      .formatted(table.label(one.index())))
          .ifPresent(notices::add);
    }
    return notices;
  }

  /** Returns a row's site, or null if it has none. Rows are to be read in their order. */
  public @Nullable Site read(CellRow row) throws BadCell {
    Site site = order.columns().read(row);
    return site == null || wrap == null ? site : wrap.apply(site);
  }

  /** Returns the columns, with x as the longitude or easting. */
  public PositionColumns columns() {
    return order.columns();
  }

  /** Returns the index of the column that holds a coordinate. */
  public int column(Axis axis) {
    return columns().column(axis);
  }

  /** Returns what the table shows about its SRID. */
  public Reference reference() {
    return reference;
  }

  /** Returns the decimal mark of the coordinates. */
  public char decimalMark() {
    return columns() instanceof PositionColumns.Separate pair
        ? table.decimalMark(pair.x().finestColumn(), pair.y().finestColumn())
        : table.decimalMark(column(Axis.X), column(Axis.Y));
  }

  /** Names the columns for the detection line, with all that changes their values. */
  public String description() {
    return columns().description(table)
        + (wrap != null && wrap.isEvident() ? ", longitudes wrapped at 180" : "");
  }
}
