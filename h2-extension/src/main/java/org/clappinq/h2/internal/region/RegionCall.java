package org.clappinq.h2.internal.region;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.shape.Shape;
import org.clappinq.h2.internal.call.Arguments;
import org.clappinq.h2.internal.call.GeometryArgument;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.message.DbException;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueNull;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;

/**
 * One call of a scalar function about a known region. With no table to take an SRID from, it takes
 * the one that its geometry arguments share; those without an SRID adopt it.
 */
public final class RegionCall {
  private final SqlCall call;
  private final int srid;
  private final Metric metric;

  private RegionCall(SqlCall call, Value[] arguments) {
    this.call = call;
    int[] srids =
        Arrays.stream(arguments)
            .flatMap(RegionCall::geometryIn)
            .mapToInt(ValueGeometry::getSRID)
            .filter(s -> s != 0)
            .distinct()
            .toArray();
    if (srids.length > 1) {
      throw new IllegalArgumentException(
          "The geometries have SRID %s and SRID %s; convert one with ST_Transform(geometry, %1$s)"
              .formatted(srids[0], srids[1]));
    }
    srid = srids.length == 0 ? 0 : srids[0];
    metric = call.metric(srid, () -> extentOf(arguments));
  }

  /** Runs the body of a function, or returns null if any of its arguments is NULL. */
  public static <T> @Nullable T run(
      Connection connection, Function<RegionCall, T> body, Value... arguments) throws SQLException {
    if (Arrays.stream(arguments).anyMatch(ValueNull.class::isInstance)) {
      return null;
    }
    return SqlCall.run(connection, call -> body.apply(new RegionCall(call, arguments)));
  }

  /** An argument may be no geometry; whoever reads it will say if it should be one. */
  private static Stream<ValueGeometry> geometryIn(Value argument) {
    if (DataType.isNumericType(argument.getValueType())) {
      return Stream.empty();
    }
    try {
      return Stream.of(argument.convertToGeometry(null));
    } catch (DbException notAGeometry) {
      return Stream.empty();
    }
  }

  private static Envelope extentOf(Value[] arguments) {
    Envelope extent = new Envelope();
    Arrays.stream(arguments)
        .flatMap(RegionCall::geometryIn)
        .forEach(value -> extent.expandToInclude(value.getGeometry().getEnvelopeInternal()));
    return extent;
  }

  /** Reads the arguments centre and radius. */
  public KnownRegion knownRegion(Value centre, Value radius) {
    return new KnownRegion(metric, point("The centre", centre), Arguments.number("radius", radius));
  }

  /** Reads the argument confidence. */
  public double confidence(Value confidence) {
    return Limits.checkConfidence(Arguments.number("confidence", confidence));
  }

  /**
   * Reads a point.
   *
   * @param name what messages call it, such as "The position"
   */
  public Position point(String name, Value point) {
    return checked(new GeometryArgument(name, point).point());
  }

  /** Reads the argument poi of a function that takes a geometry of any kind. */
  public Shape place(Value poi) {
    GeometryArgument argument = new GeometryArgument("The poi", poi);
    argument.box(); // Refuses an empty one.
    return Objects.requireNonNull(Shape.of(metric, argument.geometry()));
  }

  /** Reads the argument poi of a function that draws a region. */
  public Position pointPlace(Value poi) {
    GeometryArgument argument = new GeometryArgument("The poi", poi);
    if (argument.box().width() > 0 || argument.box().height() > 0) {
      throw new IllegalArgumentException(
          "The poi must be a point, but is a "
              + argument.geometry().getGeometryType()
              + "; regions take only points, while CONFIDENCE_LEVEL takes any shape");
    }
    return checked(argument.point());
  }

  /** Reads a point or a collection of points, with its duplicates and without its empty ones. */
  public List<Position> points(Value pois) {
    List<Position> points = new ArrayList<>();
    collect(new GeometryArgument("pois", pois).geometry(), points);
    return points;
  }

  private void collect(Geometry geometry, List<Position> points) {
    if (geometry.isEmpty()) {
      return;
    }
    if (geometry instanceof Point point) {
      points.add(checked(new Position(point.getX(), point.getY())));
    } else if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        collect(geometry.getGeometryN(i), points);
      }
    } else {
      throw new IllegalArgumentException(
          "pois must be a MULTIPOINT, but holds a "
              + geometry.getGeometryType()
              + "; regions take only points, which ST_Accum gathers from an answer");
    }
  }

  private Position checked(Position position) {
    Space.of(metric).check(position.x(), position.y());
    return position;
  }

  /** Gives a result the arguments' SRID. */
  public Geometry withSrid(Geometry result) {
    result.setSRID(srid);
    return result;
  }

  /** Throws if the statement was cancelled or has timed out. */
  public void checkCancelled() {
    call.checkCancelled();
  }
}
