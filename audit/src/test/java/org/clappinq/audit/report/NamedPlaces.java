package org.clappinq.audit.report;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.clappinq.audit.Replay;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.client.Answer;
import org.clappinq.client.Filter;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.shared.RowIndexes;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.SummaryBuilder;
import org.clappinq.core.shared.search.Clappinq;
import org.clappinq.core.shared.search.PointIndex;
import org.locationtech.jts.geom.Geometry;

/** A table in memory whose rows have the names that a test gives them. */
final class NamedPlaces implements Provider {
  private static final List<String> COLUMNS = List.of("PK", "CATEGORY", "STOP_NAME");

  private final Metric metric;
  private final PointIndex index;
  private final IntFunction<Row> rows;

  NamedPlaces(Metric metric, List<double[]> points, IntFunction<String> names) {
    List<Position> positions = points.stream().map(p -> new Position(p[0], p[1])).toList();
    this.metric = metric;
    this.index = new PointIndex(metric, positions);
    this.rows = i -> new Row(positions.get(i), COLUMNS, List.of(i + 1, "stop", names.apply(i)));
  }

  /** Names each geometry by its type. */
  NamedPlaces(Metric metric, List<Geometry> shapes) {
    List<String> columns = List.of("NAME", "THE_GEOM");
    List<Row> all =
        shapes.stream()
            .map(shape -> Row.of(columns, List.of(shape.getGeometryType(), shape), 1))
            .toList();
    this.metric = metric;
    this.index = RowIndexes.of(metric, all);
    this.rows = all::get;
  }

  /** Follows a track with a fix every ten seconds. */
  Report report(List<double[]> track, int k, double cloakSide) {
    ClientSettings settings = ClientSettings.of(Policy.HARDENED, k, 1, cloakSide);
    return new Report(replay(track, settings), settings, List.of(), List.of());
  }

  Replay replay(List<double[]> track, ClientSettings settings) {
    List<Fix> fixes =
        IntStream.range(0, track.size())
            .mapToObj(i -> Fix.xy(track.get(i)[0], track.get(i)[1], Instant.ofEpochSecond(10L * i)))
            .toList();
    MovingKnn.Builder client =
        settings.applyTo(MovingKnn.over(this)).seed(1).executor(Runnable::run);
    return Replay.of(client, fixes);
  }

  @Override
  public Optional<byte[]> summary(Optional<Filter> filter) {
    SummaryBuilder summary = new SummaryBuilder(metric);
    for (int i = 0; i < index.size(); i++) {
      summary.add(rows.apply(i).position().x(), rows.apply(i).position().y(), 1);
    }
    return Optional.of(summary.build().encode());
  }

  @Override
  public List<Row> cell(Request request) {
    return IntStream.range(0, index.size())
        .mapToObj(rows)
        .filter(row -> Space.of(metric).contains(request.cloak(), row.position()))
        .toList();
  }

  @Override
  public ReferenceSystem describe() {
    return new ReferenceSystem(metric == Metric.SPHERE ? 4326 : 0, metric);
  }

  @Override
  public Answer answer(Request request) {
    Clappinq.Result<Integer> result =
        Clappinq.answer(
            new Clappinq.Query(
                metric, request.cloak(), request.k(), request.confidence(), request.minRadius()),
            index.nearestFirst(request.cloak().centre()));
    return new Answer(
        result.region().radius(),
        IntStream.range(0, result.rows().size())
            .mapToObj(result.rows()::row)
            .map(rows::apply)
            .toList());
  }
}
