package org.clappinq.loader.internal.crs;

import java.util.Optional;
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

  private final CoordinateOperation forward;
  private final CoordinateOperation back;
  private final boolean fromDegrees;

  private Reprojection(CoordinateOperation forward, CoordinateOperation back, boolean fromDegrees) {
    this.forward = forward;
    this.back = back;
    this.fromDegrees = fromDegrees;
  }

  /** Returns the reprojection between two SRIDs, if H2GIS has one. */
  public static Optional<Reprojection> between(int source, int target) {
    try {
      GeodeticCRS from = system(source);
      GeodeticCRS to = system(target);
      return Optional.of(
          new Reprojection(
              operation(from, to), operation(to, from), Catalogue.isGeographic(source)));
    } catch (CRSException | CoordinateOperationException | RuntimeException unsupported) {
      // The library signals a projection that it lacks with assorted unchecked exceptions.
      return Optional.empty();
    }
  }

  private static GeodeticCRS system(int srid) throws CRSException {
    String proj = Catalogue.find(srid).orElseThrow().proj();
    String code = Integer.toString(srid);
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
  public Optional<Position> apply(double x, double y) {
    try {
      double[] there = forward.transform(new double[] {x, y, 0});
      double[] again = back.transform(new double[] {there[0], there[1], 0});
      double alongX =
          fromDegrees
              ? Math.IEEEremainder(again[0] - x, 360) * Math.cos(Math.toRadians(y))
              : again[0] - x;
      double error = Math.abs(alongX) + Math.abs(again[1] - y);
      return error <= (fromDegrees ? DEGREES_TOLERANCE : PLANAR_TOLERANCE)
          ? Optional.of(new Position(there[0], there[1]))
          : Optional.empty();
    } catch (IllegalCoordinateException | CoordinateOperationException | RuntimeException outside) {
      return Optional.empty();
    }
  }
}
