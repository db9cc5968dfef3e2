package org.clappinq.client;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.Clappinq;
import org.clappinq.core.shared.search.PointIndex;

/** A provider without a database, which notes what it is sent and can be switched off. */
class MemoryProvider implements Provider {
  static final List<String> COLUMNS = List.of("PK");

  final List<Request> seen = new CopyOnWriteArrayList<>();
  volatile boolean down;

  final Metric metric;
  List<Position> points;
  private PointIndex index;

  MemoryProvider(Metric metric, List<double[]> points) {
    this.metric = metric;
    replaceRows(points);
  }

  final void replaceRows(List<double[]> rows) {
    points = rows.stream().map(p -> new Position(p[0], p[1])).toList();
    index = new PointIndex(metric, points);
  }

  Row row(int index) {
    return new Row(points.get(index), COLUMNS, List.of(index + 1));
  }

  void failIfDown() throws IOException {
    if (down) {
      throw new IOException("down");
    }
  }

  @Override
  public ReferenceSystem describe() {
    return new ReferenceSystem(metric == Metric.SPHERE ? 4326 : 0, metric);
  }

  @Override
  public Answer answer(Request request) throws IOException {
    seen.add(request);
    failIfDown();
    Clappinq.Result<Integer> result =
        Clappinq.answer(
            new Clappinq.Query(
                metric, request.cloak(), request.k(), request.confidence(), request.minRadius()),
            index.nearestFirst(request.cloak().centre()));
    List<Row> rows =
        IntStream.range(0, result.rows().size())
            .mapToObj(result.rows()::row)
            .map(this::row)
            .toList();
    return new Answer(result.region().radius(), rows);
  }
}
