package org.clappinq.loader.internal;

import org.clappinq.core.Position;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.loader.InputException;
import org.clappinq.loader.internal.crs.Reprojection;
import org.clappinq.loader.internal.crs.SridCatalogue;
import org.clappinq.loader.internal.crs.SridNames;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;

/** Settles an input's SRID, checks each of its positions, and brings it into the wanted SRID. */
public final class Placement {
  private final Features features;
  private final Reading reading;
  private final int stated;
  private final int source;
  private final int target;
  private final boolean geographic;
  private final @Nullable Reprojection reprojection;

  /**
   * Tells the listener what was detected.
   *
   * @param wanted the SRID to reproject to, or null to keep the input's
   */
  public Placement(Features features, Reading reading, @Nullable Integer wanted)
      throws InputException {
    this(features, features.description(), reading, wanted);
  }

  /** Does the same, with more to say than the features' own description. */
  public Placement(Features features, String description, Reading reading, @Nullable Integer wanted)
      throws InputException {
    this.features = features;
    this.reading = reading;
    stated = reading.sridOf(features.reference());
    source = SridNames.horizontal(stated);
    target = wanted == null ? source : wanted;
    // A table may be in an SRID that only its own database knows.
    if (!reading.isTrack() || source != target) {
      requireKnown(source);
      requireKnown(target);
    }
    geographic = SridCatalogue.isGeographic(source);
    reprojection = source == target ? null : reprojection();
    String change = source == target ? "" : ", reprojected to " + target;
    reading.listener().detected(reading.name() + ": " + description + ", SRID " + source + change);
    explainSrid();
    features.assumptions().forEach(reading::notice);
  }

  private void requireKnown(int srid) throws InputException {
    if (srid != 0 && !SridCatalogue.knows(srid)) {
      throw reading.fault(
          "SRID "
              + srid
              + " is not in H2GIS's catalogue. Give an EPSG code that is, such as"
              + " 4326, or --srid 0 for plain planar coordinates");
    }
  }

  private Reprojection reprojection() throws InputException {
    if (source == 0) {
      throw reading.fault(
          "its SRID is not known, so it cannot be reprojected to "
              + target
              + ". Give it with --srid");
    }
    if (target == 0) {
      throw reading.fault(
          "it is in SRID "
              + source
              + ", but the table has plain planar coordinates (SRID 0)."
              + " Load the table with its real SRID, or give --srid 0 to take the numbers as they are");
    }
    return Reprojection.between(source, target)
        .orElseThrow(
            () ->
                reading.fault(
                    "H2GIS cannot reproject from SRID "
                        + source
                        + " to "
                        + target
                        + ". Choose another SRID, or reproject the file first"));
  }

  private void explainSrid() {
    Reference reference = features.reference();
    boolean given = reading.hints().srid() != null;
    if (given && reference.basis() == Reference.Basis.STATED && reference.srid() != source) {
      reading.notice(
          "The file states SRID " + reference.srid() + ", but is read as " + source + " as asked.");
    }
    if (!given && reference.basis() == Reference.Basis.GUESSED && !reading.isTrack()) {
      reading.notice(
          source == 0
              ? "No known SRID is stated, so the coordinates are taken as plain planar ones."
                  + " Give --srid to use the table with GPS tracks."
              : "No SRID is stated and the coordinates look like degrees, so they are taken as"
                  + " longitude and latitude. Give --srid 0 if they are planar.");
    }
    if (SridCatalogue.isWebMercator(target)) {
      reading.notice(
          "Distances in Web Mercator (SRID "
              + target
              + ") are not metres: at latitude 60 they are"
              + " twice too long. Load with --to-srid 4326 for metres.");
    }
  }

  /** Returns the SRID of the positions that {@link #place} gives. */
  public int srid() {
    return target;
  }

  /** Returns a site of the feature as a position in the wanted SRID. */
  public Position place(Feature feature, Site site) throws BadRowException {
    if (site.srid() != 0 && site.srid() != stated && reading.hints().srid() == null) {
      throw reading.badRow(
          features.locate(feature),
          null,
          "the geometry is in SRID " + site.srid() + ", but others are in " + source);
    }
    check(feature, site, Axis.X);
    check(feature, site, Axis.Y);
    if (reprojection == null) {
      return new Position(site.x(), site.y());
    }
    return reprojection
        .apply(site.x(), site.y())
        .orElseThrow(
            () ->
                wrong(
                    feature,
                    site,
                    Axis.X,
                    "lies outside the area of SRID " + target + " or " + source));
  }

  /** Returns a copy of a feature's shape in the wanted SRID, with each vertex checked. */
  public Geometry place(Feature feature, Geometry shape) throws BadRowException {
    Geometry placed = shape.copy();
    for (CoordinateSequence path : VertexSequences.of(placed)) {
      for (int i = 0; i < path.size(); i++) {
        Position vertex = placeVertex(feature, path.getX(i), path.getY(i), shape.getSRID());
        // H2 stores no negative zero.
        path.setOrdinate(i, CoordinateSequence.X, vertex.x() + 0.0);
        path.setOrdinate(i, CoordinateSequence.Y, vertex.y() + 0.0);
      }
    }
    placed.geometryChanged();
    placed.setSRID(target);
    return placed;
  }

  /** A shape may run on past 180, and maps of the world often pass a pole by a rounding error. */
  private Position placeVertex(Feature feature, double x, double y, int srid)
      throws BadRowException {
    if (!geographic) {
      return place(feature, new Site(x, y, null, srid));
    }
    double longitude = Math.abs(x) <= 360 ? GreatCircle.wrap(x) : x;
    double latitude = Math.abs(y) > 90 && Math.abs(y) < 90.000_001 ? Math.copySign(90, y) : y;
    Position placed = place(feature, new Site(longitude, latitude, null, srid));
    return reprojection == null ? new Position(x, latitude) : placed;
  }

  private void check(Feature feature, Site site, Axis axis) throws BadRowException {
    double value = site.along(axis);
    if (!Double.isFinite(value)) {
      throw features.spelling(feature, axis) != null
          ? wrong(feature, site, axis, "is not a finite number")
          : reading.badRow(
              features.locate(feature, axis),
              null,
              "a coordinate is missing or is not a finite number");
    }
    if (geographic && !axis.holds(value)) {
      String remedy =
          site.fitsOnlySwapped()
              ? ". If the axes are swapped, say so with --x and --y or --axis-order"
              : ". If the coordinates are not degrees, give --srid";
      throw wrong(feature, site, axis, axis.outOfRange() + remedy);
    }
  }

  private BadRowException wrong(Feature feature, Site site, Axis axis, String problem) {
    String spelling = features.spelling(feature, axis);
    return reading.badRow(
        features.locate(feature, axis),
        spelling == null ? Printable.number(site.along(axis)) : spelling,
        problem);
  }
}
