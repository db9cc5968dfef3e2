package org.clappinq.client;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.SummaryBuilder;

/** A {@link MemoryProvider} that also has a layout, a summary and cells. */
class CellProvider extends MemoryProvider {
  final AtomicInteger summaries = new AtomicInteger();

  /** What the summary is made from, if not the rows. */
  volatile List<double[]> claimed;

  volatile int claimedWeight = 1;

  CellProvider(Metric metric, List<double[]> points) {
    super(metric, points);
  }

  @Override
  public Optional<TableLayout> layout() {
    return Optional.of(new TableLayout(COLUMNS, COLUMNS, "THE_GEOM"));
  }

  @Override
  public Optional<byte[]> summary(Optional<Filter> filter) throws IOException {
    failIfDown();
    summaries.incrementAndGet();
    SummaryBuilder builder = new SummaryBuilder(metric);
    if (claimed == null) {
      points.forEach(point -> builder.add(point.x(), point.y(), 1));
    } else {
      claimed.forEach(point -> builder.add(point[0], point[1], claimedWeight));
    }
    return Optional.of(builder.build().encode());
  }

  @Override
  public List<Row> cell(Request request) throws IOException {
    seen.add(request);
    failIfDown();
    return IntStream.range(0, points.size())
        .filter(i -> Space.of(metric).contains(request.cloak(), points.get(i)))
        .mapToObj(this::row)
        .toList();
  }

  List<Cloak> cells() {
    return seen.stream().filter(Request::isCell).map(Request::cloak).toList();
  }
}
