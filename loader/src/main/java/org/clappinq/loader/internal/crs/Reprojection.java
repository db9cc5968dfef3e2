package org.clappinq.loader.internal.crs;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.core.Position;
import org.cts.CRSHelper;
import org.cts.Identifier;
import org.cts.IllegalCoordinateException;
import org.cts.crs.CRSException;
import org.cts.crs.GeodeticCRS;
import org.cts.op.CoordinateOperation;
import org.cts.op.CoordinateOperationException;
import org.cts.op.CoordinateOperationFactory;
import org.cts.parser.proj4.Proj4Parser;

/**
 * The operation that H2GIS's {@code ST_Transform} chooses, called directly: that function needs a
 * connection, and on a failure it logs the position and returns it unchanged.
 */
public final class Reprojection {
  private static final double DEGREES_TOLERANCE = 0.001;
  private static final double PLANAR_TOLERANCE = 100;
  private static final Pattern TIED_TO_WGS84 =
      Pattern.compile("towgs84|datum=WGS84|nadgrids=@null");
  private static final Pattern SHIFT = Pattern.compile("TOWGS84\\[([-\\d.,]+)\\]");

  /** What the library accepts, but puts kilometres from where PROJ does. */
  private static final Pattern MISCALCULATED =
      Pattern.compile("\\+axis=|\\+no_uoff|\\+units=link|\\+proj=eqc|\\+proj=stere \\+lat_0=90 ");

  private final CoordinateOperation forward;
  private final CoordinateOperation back;
  private final boolean fromDegrees;
  private final double sourceScale;
  private final double targetScale;

  private Reprojection(SridCatalogue.Entry source, SridCatalogue.Entry target)
      throws CRSException, CoordinateOperationException {
    GeodeticCRS from = system(source);
    GeodeticCRS to = system(target);
    forward = operation(from, to);
    back = operation(to, from);
    fromDegrees = source.isGeographic();
    sourceScale = source.scale();
    targetScale = target.scale();
  }

  /** Returns the reprojection between two SRIDs, if H2GIS has one. */
  public static Optional<Reprojection> between(int source, int target) {
    try {
      return Optional.of(
          new Reprojection(
              SridCatalogue.find(source).orElseThrow(), SridCatalogue.find(target).orElseThrow()));
    } catch (CRSException | CoordinateOperationException | RuntimeException unsupported) {
      // The library signals a projection that it lacks with assorted unchecked exceptions.
      return Optional.empty();
    }
  }

  /** Spells out the shift to WGS 84, without which the library refuses NAD83 and guesses others. */
  private static String definition(SridCatalogue.Entry entry) throws CRSException {
    String proj = entry.proj().replace("+datum=NAD83", "+ellps=GRS80");
    if (MISCALCULATED.matcher(proj).find()) {
      throw new CRSException("The projection is not supported");
    }
    if (TIED_TO_WGS84.matcher(proj).find()) {
      return proj;
    }
    Matcher shift = SHIFT.matcher(entry.wkt());
    if (shift.find()) {
      return proj + " +towgs84=" + shift.group(1);
    }
    // Datums on these ellipsoids are geocentric, and match WGS 84 to a metre or two.
    if (proj.contains("+ellps=GRS80") || proj.contains("+ellps=WGS84")) {
      return proj + " +towgs84=0,0,0";
    }
    throw new CRSException("The datum's shift is unknown");
  }

  private static GeodeticCRS system(SridCatalogue.Entry entry) throws CRSException {
    String proj = definition(entry);
    String code = Integer.toString(entry.srid());
    return (GeodeticCRS)
        CRSHelper.createCoordinateReferenceSystem(
            new Identifier("epsg", code, code), Proj4Parser.readParameters(proj));
  }

  private static CoordinateOperation operation(GeodeticCRS from, GeodeticCRS to)
      throws CoordinateOperationException {
    return Optional.ofNullable(
            CoordinateOperationFactory.getMostPrecise(
                CoordinateOperationFactory.createCoordinateOperations(from, to)))
        .orElseThrow();
  }

  /**
   * Returns the reprojected point, or nothing if it lies where the formulas fail. There they give
   * finite nonsense, which shows only in that the way back ends somewhere else.
   */
  public Optional<Position> apply(double sourceX, double sourceY) {
    double x = sourceX * sourceScale;
    double y = sourceY * sourceScale;
    try {
      double[] there = forward.transform(new double[] {x, y, 0});
      double[] again = back.transform(new double[] {there[0], there[1], 0});
      double alongX =
          fromDegrees
              ? Math.IEEEremainder(again[0] - x, 360) * Math.cos(Math.toRadians(y))
              : again[0] - x;
      double error = Math.abs(alongX) + Math.abs(again[1] - y);
      return error <= (fromDegrees ? DEGREES_TOLERANCE : PLANAR_TOLERANCE)
          ? Optional.of(new Position(there[0] / targetScale, there[1] / targetScale))
          : Optional.empty();
    } catch (IllegalCoordinateException | CoordinateOperationException | RuntimeException outside) {
      return Optional.empty();
    }
  }
}
