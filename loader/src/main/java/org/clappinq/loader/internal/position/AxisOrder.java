package org.clappinq.loader.internal.position;

import org.clappinq.loader.internal.crs.AreaOfUse;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.Reference;

/** Which of a claim's coordinates is x, as far as the names and the values show. */
sealed interface AxisOrder {
  /** Returns the columns in the likeliest order. */
  PositionColumns columns();

  /** The order is plain. */
  record Evident(PositionColumns columns) implements AxisOrder {}

  /** The order is likely, and the user is told how to overrule it. */
  record Assumed(PositionColumns columns, String notice) implements AxisOrder {}

  /** The user must say. */
  record Open(PositionColumns columns, String question) implements AxisOrder {}

  /** Orders longitude and latitude: only a longitude can be past 90. */
  static AxisOrder inDegrees(Claim claim, Reference reference, TableSample table, String rowNoun) {
    PositionColumns columns = claim.columns();
    boolean ordered = claim.naming().isOrdered();
    if (claim.survey().isSwapped(ordered)) {
      return ordered
          ? new Open(columns.swapped(), looksSwapped(claim, reference, table, rowNoun))
          : new Evident(columns.swapped());
    }
    // Many portals call a column xy that has the latitude first.
    boolean byLetters =
        claim.naming() == Naming.ORDERED_PAIRS
            && table.role(columns.column(Axis.X)).word().equals("xy")
            && table.reading().hints().latitudeFirst() == null;
    if ((ordered && !byLetters)
        || new SampledSites(columns.swapped(), table.data()).isSwapped(false)) {
      return new Evident(columns);
    }
    String x = table.label(columns.column(Axis.X));
    if (byLetters) {
      return new Assumed(
          columns,
          "Column %s is read with the longitude first, as its name says. Give --axis-order lat-lon if the latitude is first."
              .formatted(x));
    }
    if (claim.naming() == Naming.PAIRS) {
      return new Assumed(
          columns,
          "Column %s is read with the latitude first, as maps write it. Give --axis-order lon-lat if the longitude is first."
              .formatted(x));
    }
    return new Open(
        columns,
        columns.isSingle()
            ? "the pairs in column %s could be either way round. Give --axis-order lat-lon or --axis-order lon-lat"
                .formatted(x)
            : "columns %s and %s could be either way round. Give %s if the longitude is first, or %s if the latitude is"
                .formatted(
                    x,
                    table.label(columns.column(Axis.Y)),
                    columns.flags(table),
                    columns.swapped().flags(table)));
  }

  /** Orders easting and northing. In many national grids X is the northing. */
  static AxisOrder onPlane(Claim claim, int srid, TableSample table) {
    // Without names x comes first by custom, in a pair too.
    boolean latitudeByCustom = !claim.naming().isOrdered() && claim.columns().isSingle();
    PositionColumns columns = latitudeByCustom ? claim.columns().swapped() : claim.columns();
    AreaOfUse area = AreaOfUse.of(srid).orElse(null);
    SampledSites survey = new SampledSites(columns, table.data());
    if (area == null || claim.naming() == Naming.SHAPES || survey.sites().isEmpty()) {
      return new Evident(columns);
    }
    boolean fitsAsItIs = survey.isMost(site -> area.isNear(site.x(), site.y()));
    if (!survey.isMost(site -> area.holds(site.y(), site.x()))) {
      // A track that names no system is in its table's, wherever that lies.
      return fitsAsItIs || table.reading().hints().srid() == null
          ? new Evident(columns)
          : new Assumed(
              columns,
              "The coordinates lie far outside the area where SRID %s is used. Check --srid."
                  .formatted(srid));
    }
    boolean given =
        claim.naming() == Naming.GIVEN
            || (columns.isSingle() && table.reading().hints().latitudeFirst() != null);
    if (!fitsAsItIs && !given) {
      return new Assumed(
          columns.swapped(),
          "The coordinates are swapped, as only then do they lie where SRID %s is used. To keep their order, give %s."
              .formatted(srid, remedy(columns, table)));
    }
    boolean inDoubt =
        !given
            && claim.naming() != Naming.EASTING_NORTHING
            && claim.naming() != Naming.E_N
            && (area.hasNorthingFirst() || !survey.isMost(site -> area.holds(site.x(), site.y())));
    if (fitsAsItIs && !inDoubt) {
      return new Evident(columns);
    }
    String doubt =
        fitsAsItIs
            ? "In SRID %s the northing often comes first or is called X, and the values fit both ways. If it does here, give %s."
            : "The coordinates lie where SRID %s is used only if they are swapped. To swap them, give %s.";
    return new Assumed(columns, doubt.formatted(srid, remedy(columns.swapped(), table)));
  }

  private static String looksSwapped(
      Claim claim, Reference reference, TableSample table, String rowNoun) {
    return "%s %s, column %s has no latitude (-90 to 90), and the coordinates look swapped. If they are, give %s%s"
        .formatted(
            rowNoun,
            claim.survey().firstSwapped(),
            table.label(claim.columns().column(Axis.Y)),
            remedy(claim.columns().swapped(), table),
            reference.basis() == Reference.Basis.GUESSED ? ", or --srid 0 if they are planar" : "");
  }

  /** Returns the flags that give this order. */
  private static String remedy(PositionColumns columns, TableSample table) {
    boolean latitudeFirst =
        (columns instanceof PositionColumns.Paired paired && paired.latitudeFirst())
            || (columns instanceof PositionColumns.Shaped shaped && shaped.latitudeFirst());
    return columns.isSingle()
        ? "--axis-order " + (latitudeFirst ? "lat-lon" : "lon-lat")
        : columns.flags(table);
  }
}
