package org.clappinq.loader.internal.text;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.crs.Catalogue;
import org.clappinq.loader.internal.text.Candidate.Reason;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;

/**
 * The columns that are read as the position, with their axes and SRID settled.
 *
 * @param assumption what the user should be told was taken on custom alone
 */
record PositionChoice(PositionColumns columns, Reference reference, Optional<String> assumption) {
  /**
   * Chooses the strongest candidate, or refuses if the table leaves the choice or the axes open.
   */
  static PositionChoice among(List<Candidate> candidates, Table table) throws InputException {
    Candidate chosen = strongest(candidates, table);
    Reference reference = reference(chosen, table);
    Reading reading = table.reading();
    Integer given = reading.hints().srid();
    int srid = given != null ? given : reference.srid();
    if (given == null
        && reading.trackSrid() != null
        && reference.basis() == Reference.Basis.GUESSED) {
      srid = reading.trackSrid() == 0 || srid == 0 ? reading.trackSrid() : srid;
    }
    if (Catalogue.isGeographic(srid)) {
      return inDegrees(chosen, reference, table);
    }
    if (srid != 0 && reference.equals(Reference.LON_LAT) && chosen.survey().looksLikeDegrees()) {
      throw reading.fault(
          "its coordinates are degrees, but SRID "
              + srid
              + " is projected. --srid says what the"
              + " file holds: leave it out"
              + (reading.isTrack() ? "" : ", and reproject with --to-srid " + srid));
    }
    boolean doubtful =
        srid != 0 && given == null && reading.isTrack() && chosen.survey().looksLikeDegrees();
    String doubt =
        "The coordinates look like degrees, but x and y are taken to be in the table's SRID. Give --srid 4326 if they are degrees.";
    return new PositionChoice(
        planar(chosen), reference, doubtful ? Optional.of(doubt) : Optional.empty());
  }

  private static Candidate strongest(List<Candidate> candidates, Table table)
      throws InputException {
    Integer srid = table.reading().hints().srid();
    boolean wantsDegrees = srid == null || Catalogue.isGeographic(srid);
    Comparator<Candidate> order =
        Comparator.comparing(
                (Candidate one) ->
                    one.reason() == Reason.QUALIFIED_X_Y
                        || one.survey().fitsDegrees() != wantsDegrees)
            .thenComparing(Candidate::reason);
    Candidate best = candidates.stream().min(order).orElseThrow();
    for (Candidate other : candidates) {
      if (order.compare(best, other) == 0 && !best.survey().agreesWith(other.survey())) {
        throw table
            .reading()
            .fault(
                "more than one set of columns could be the position. Choose with "
                    + best.flags(table)
                    + " or "
                    + other.flags(table)
                    + (best.reason() == Reason.VALUES ? ", x being the longitude or easting" : ""));
      }
    }
    return best;
  }

  private static Reference reference(Candidate chosen, Table table) {
    Survey survey = chosen.survey();
    if (survey.statedSrid() != 0) {
      return Reference.stated(survey.statedSrid());
    }
    int x = chosen.columns().column(Axis.X);
    ColumnRole.Kind kind = ColumnRole.of(table.name(x)).kind();
    boolean named =
        switch (kind) {
          case LONGITUDE, LATITUDE -> true;
          case LAT_LON, LON_LAT, LENGTH, WIDTH -> survey.fitsDegrees();
          default ->
              table.ordinates(x).stream().anyMatch(Ordinate::angular)
                  || table.pairs(x).stream().anyMatch(pair -> pair.first().angular());
        };
    if (named || (chosen.reason() == Reason.PAIRS && survey.looksLikeDegrees())) {
      return Reference.LON_LAT;
    }
    if (table.reading().isTrack()
        && (kind == ColumnRole.Kind.EASTING || kind == ColumnRole.Kind.NORTHING)) {
      return Reference.UNKNOWN;
    }
    return survey.looksLikeDegrees() || survey.looksLikeSwappedDegrees()
        ? Reference.LIKE_DEGREES
        : Reference.UNKNOWN;
  }

  private static PositionChoice inDegrees(Candidate chosen, Reference reference, Table table)
      throws InputException {
    PositionColumns columns = chosen.columns();
    boolean open = chosen.reason() == Reason.VALUES || chosen.reason() == Reason.PAIRS;
    if (chosen.survey().isSwapped()) {
      if (!open) {
        throw swapped(chosen, reference, table);
      }
      return new PositionChoice(columns.swapped(), reference, Optional.empty());
    }
    if (!open || new Survey(columns.swapped(), table.data()).isSwapped()) {
      return new PositionChoice(columns, reference, Optional.empty());
    }
    if (chosen.reason() == Reason.VALUES) {
      throw eitherWay(chosen, table);
    }
    return new PositionChoice(
        columns,
        reference,
        Optional.of(
            "Column "
                + table.label(columns.column(Axis.X))
                + " is read with the latitude first, as"
                + " maps write it. Give --axis-order lon-lat if the longitude is first."));
  }

  /** On the plane nothing can show the order, and x comes first by custom. */
  private static PositionColumns planar(Candidate chosen) {
    boolean open = chosen.reason() == Reason.VALUES || chosen.reason() == Reason.PAIRS;
    return open && chosen.isSingleColumn() ? chosen.columns().swapped() : chosen.columns();
  }

  private static InputException eitherWay(Candidate chosen, Table table) {
    String x = table.label(chosen.columns().column(Axis.X));
    if (chosen.isSingleColumn()) {
      return table
          .reading()
          .fault(
              "the pairs in column "
                  + x
                  + " could be either way round. Give --axis-order lat-lon or --axis-order lon-lat");
    }
    return table
        .reading()
        .fault(
            "columns "
                + x
                + " and "
                + table.label(chosen.columns().column(Axis.Y))
                + " could be either way round. Give "
                + chosen.flags(table)
                + " if the longitude is first, or "
                + reversed(chosen).flags(table)
                + " if the latitude is");
  }

  private static InputException swapped(Candidate chosen, Reference reference, Table table) {
    Row row = Objects.requireNonNull(chosen.survey().firstSwapped());
    int y = chosen.columns().column(Axis.Y);
    boolean latitudeFirst =
        chosen.columns() instanceof PositionColumns.Paired paired
            ? paired.latitudeFirst()
            : table.reading().hints().flipsGeometries();
    String remedy =
        chosen.isSingleColumn()
            ? "--axis-order " + (latitudeFirst ? "lon-lat" : "lat-lon")
            : reversed(chosen).flags(table);
    String planar =
        reference.basis() == Reference.Basis.GUESSED ? ", or --srid 0 if they are planar" : "";
    String problem =
        (chosen.isSingleColumn() ? "has no latitude where one belongs" : Axis.Y.outOfRange())
            + ", and the coordinates look swapped. If they are, give "
            + remedy
            + planar;
    // Not a bad row, which could be skipped: the rows that pass the check are just as wrong.
    return new InputException(
        String.valueOf(
            table
                .reading()
                .badRow("line " + row.line() + ", column " + table.label(y), row.cell(y), problem)
                .getMessage()));
  }

  private static Candidate reversed(Candidate candidate) {
    return new Candidate(candidate.columns().swapped(), candidate.reason(), candidate.survey());
  }
}
