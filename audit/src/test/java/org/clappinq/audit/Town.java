package org.clappinq.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.client.Answer;
import org.clappinq.client.Filter;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.shared.RowIndexes;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.SummaryBuilder;
import org.clappinq.core.shared.math.GreatCircle;
import org.clappinq.core.shared.search.Clappinq;
import org.clappinq.core.shared.search.Clappinq.Query;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.testing.Points;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** A square of evenly spread places, on the plane or laid on the sphere, and its provider. */
final class Town implements Provider {
  static final double SIDE = 10_000;

  private final Metric metric;
  private final Function<double[], Position> layout;
  private final List<Row> places;
  private final PointIndex index;

  private Town(Metric metric, int count, Function<double[], Position> layout) {
    this(metric, count, layout, at -> new Row(at, List.of(), List.of()));
  }

  private Town(
      Metric metric, int count, Function<double[], Position> layout, Function<Position, Row> row) {
    this.metric = metric;
    this.layout = layout;
    places = Points.uniform(new Random(1), count, SIDE).stream().map(layout).map(row).toList();
    index = RowIndexes.of(metric, places);
  }

  static Town planar(int places) {
    return new Town(Metric.PLANE, places, point -> new Position(point[0], point[1]));
  }

  /** Each place is a straight line of 400 m. */
  static Town ofStreets(int streets) {
    Random random = new Random(2);
    return new Town(
        Metric.PLANE,
        streets,
        point -> new Position(point[0], point[1]),
        at -> {
          Position end = Space.of(Metric.PLANE).move(at, random.nextDouble(2 * Math.PI), 400);
          Coordinate[] ends = {new Coordinate(at.x(), at.y()), new Coordinate(end.x(), end.y())};
          return Row.of(List.of("G"), List.of(new GeometryFactory().createLineString(ends)), 0);
        });
  }

  static Town around(Position centre, int places) {
    return new Town(
        Metric.SPHERE,
        places,
        point -> {
          double x = point[0] - SIDE / 2;
          double y = point[1] - SIDE / 2;
          Position at = Space.of(Metric.SPHERE).move(centre, Math.atan2(x, y), Math.hypot(x, y));
          return new Position(GreatCircle.wrap(at.x()), at.y());
        });
  }

  /** Returns a track in this town, with so many milliseconds between its fixes. */
  List<Fix> fixes(List<double[]> track, long interval) {
    List<Fix> fixes = new ArrayList<>();
    for (Position at : track.stream().map(layout).toList()) {
      fixes.add(Fix.xy(at.x(), at.y(), Instant.ofEpochMilli(interval * fixes.size())));
    }
    return fixes;
  }

  Replay replay(ClientSettings settings, List<Fix> fixes, long seed) {
    MovingKnn.Builder client = MovingKnn.over(this).executor(Runnable::run).seed(seed);
    return Replay.of(settings.applyTo(client), fixes);
  }

  @Override
  public ReferenceSystem describe() {
    return new ReferenceSystem(metric == Metric.SPHERE ? 4326 : 0, metric);
  }

  @Override
  public Optional<byte[]> summary(Optional<Filter> filter) {
    SummaryBuilder summary = new SummaryBuilder(metric);
    places.forEach(row -> summary.add(row.position().x(), row.position().y(), 1));
    return Optional.of(summary.build().encode());
  }

  @Override
  public List<Row> cell(Request request) {
    return places.stream()
        .filter(row -> Space.of(metric).contains(request.cloak(), row.position()))
        .toList();
  }

  @Override
  public Answer answer(Request request) {
    Query query =
        new Query(metric, request.cloak(), request.k(), request.confidence(), request.minRadius());
    Clappinq.Result<Integer> result =
        Clappinq.answer(query, index.nearestFirst(request.cloak().centre()));
    return new Answer(
        result.region().radius(),
        IntStream.range(0, result.rows().size())
            .mapToObj(i -> places.get(result.rows().row(i)))
            .toList());
  }
}
