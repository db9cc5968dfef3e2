package org.clappinq.client.internal.state;

import static java.util.stream.Collectors.partitioningBy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clappinq.client.Degradation;
import org.clappinq.client.Filter;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.internal.held.Disclosure;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.held.Selection;
import org.clappinq.client.internal.held.Shelf;
import org.clappinq.client.internal.policy.Errand;
import org.clappinq.client.internal.shape.LargeShapes;
import org.clappinq.client.shared.Packing;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.packed.AnswerCap;
import org.locationtech.jts.geom.Geometry;

/** Writes the body that {@link SavedState} spells out. */
public final class StateWriter {
  private interface Part<T> {
    void write(T value) throws IOException;
  }

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(bytes);
  private final int srid;

  /** The rows with a large shape that are written, each once however many patches have it. */
  private final List<Row> largeRows = new ArrayList<>();

  private final IdentityHashMap<Geometry, Integer> lastWithShape = new IdentityHashMap<>();

  private StateWriter(int srid) {
    this.srid = srid;
  }

  /**
   * Returns the body.
   *
   * @throws IOException if a row or a filter has a value of a class that no SQL type has
   */
  public static byte[] write(SavedState state) throws IOException {
    StateWriter writer = new StateWriter(state.memory().system().srid());
    try {
      writer.body(state);
    } catch (IllegalArgumentException e) {
      throw new IOException("The state cannot be saved: " + e.getMessage(), e);
    }
    return writer.bytes.toByteArray();
  }

  private void body(SavedState state) throws IOException {
    Memory memory = state.memory();
    out.writeUTF(state.tableName());
    out.writeInt(srid);
    out.writeBoolean(memory.system().metric() == Metric.SPHERE);
    out.write(memory.secret().bytes());
    out.writeInt(state.draws());
    option(memory.last(), this::disclosure);
    list(memory.shelves().entrySet(), entry -> shelf(entry.getKey(), entry.getValue()));
    list(state.unanswered(), this::ask);
  }

  private void disclosure(Disclosure last) throws IOException {
    cloak(last.cloak());
    out.writeDouble(last.region().radius());
    time(last.time());
    out.writeBoolean(last.degraded());
  }

  private void shelf(Selection selection, Shelf shelf) throws IOException {
    option(selection.filter(), this::filter);
    option(selection.columns(), columns -> list(columns, out::writeUTF));
    option(shelf.layout(), this::layout);
    option(shelf.summary(), summary -> block(summary.encode()));
    out.writeBoolean(shelf.wantsSummary());
    list(shelf.patches(), this::patch);
    out.writeInt(shelf.inUse().map(shelf.patches()::indexOf).orElse(-1));
    out.writeDouble(shelf.density());
    list(shelf.areas(), this::cloak);
  }

  private void filter(Filter filter) throws IOException {
    out.writeUTF(filter.column());
    List<Row> values = new ArrayList<>();
    for (Object value : filter.values()) {
      values.add(new Row(new Position(0, 0), List.of(filter.column()), List.of(value)));
    }
    rows(values, 0);
  }

  private void layout(TableLayout layout) throws IOException {
    list(layout.columns(), out::writeUTF);
    list(layout.keyColumns(), out::writeUTF);
    out.writeUTF(layout.geometryColumn());
  }

  private void patch(Patch patch) throws IOException {
    request(patch.request());
    time(patch.time());
    out.writeDouble(patch.lot());
    out.writeLong(patch.lastUsed());
    Map<Boolean, List<Row>> byLarge =
        patch.rows().stream()
            .collect(partitioningBy(row -> row.shape().filter(LargeShapes::isLarge).isPresent()));
    rows(byLarge.getOrDefault(false, List.of()), patch.region().radius());
    list(byLarge.getOrDefault(true, List.of()), this::largeRow);
  }

  private void largeRow(Row row) throws IOException {
    Integer last = lastWithShape.get(row.shape().get());
    if (last != null && isSame(largeRows.get(last), row)) {
      out.writeInt(last);
      return;
    }
    out.writeInt(largeRows.size());
    lastWithShape.put(row.shape().get(), largeRows.size());
    largeRows.add(row);
    rows(List.of(row), 0);
  }

  private static boolean isSame(Row one, Row other) {
    return one.columns().equals(other.columns())
        && Arrays.deepEquals(one.values().toArray(), other.values().toArray());
  }

  private void ask(Errand.Ask ask) throws IOException {
    request(ask.request());
    time(ask.time());
    out.writeUTF(ask.degradation().map(Degradation::name).orElse(""));
    out.writeBoolean(ask.repeat());
  }

  private void request(Request request) throws IOException {
    cloak(request.cloak());
    out.writeInt(request.k());
    out.writeDouble(request.confidence());
    out.writeDouble(request.minRadius());
  }

  private void cloak(Cloak cloak) throws IOException {
    out.writeDouble(cloak.minX());
    out.writeDouble(cloak.minY());
    out.writeDouble(cloak.maxX());
    out.writeDouble(cloak.maxY());
  }

  private void time(Instant time) throws IOException {
    out.writeLong(time.getEpochSecond());
    out.writeInt(time.getNano());
  }

  private void rows(List<Row> rows, double radius) throws IOException {
    block(Packing.pack(srid, Optional.empty(), rows, radius, AnswerCap.LARGEST));
  }

  private void block(byte[] block) throws IOException {
    out.writeInt(block.length);
    out.write(block);
  }

  private <T> void list(Collection<T> values, Part<T> part) throws IOException {
    out.writeInt(values.size());
    for (T value : values) {
      part.write(value);
    }
  }

  private <T> void option(Optional<T> value, Part<T> part) throws IOException {
    out.writeBoolean(value.isPresent());
    if (value.isPresent()) {
      part.write(value.get());
    }
  }
}
