package org.clappinq.client.internal.state;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.Answer;
import org.clappinq.client.Degradation;
import org.clappinq.client.Filter;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.internal.held.Disclosure;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.held.Secret;
import org.clappinq.client.internal.held.Selection;
import org.clappinq.client.internal.held.Shelf;
import org.clappinq.client.internal.policy.Errand;
import org.clappinq.client.shared.Packing;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.grid.Summary;
import org.clappinq.core.shared.packed.PackedRows;
import org.jspecify.annotations.Nullable;

/** Reads the body that {@link SavedState} spells out. Answers are checked as when they came. */
public final class StateReader {
  private interface Part<T> {
    T read() throws IOException;
  }

  private final DataInputStream in;
  private final String tableName;
  private final ReferenceSystem system;
  private final List<Row> largeRows = new ArrayList<>();

  /** That of the shelf read last. */
  private Optional<Filter> filter = Optional.empty();

  private StateReader(byte[] body) throws IOException {
    in = new DataInputStream(new ByteArrayInputStream(body));
    tableName = in.readUTF();
    system = new ReferenceSystem(in.readInt(), in.readBoolean() ? Metric.SPHERE : Metric.PLANE);
  }

  /**
   * Returns the state.
   *
   * @throws IllegalArgumentException if no client wrote these bytes
   */
  public static SavedState read(byte[] body) {
    try {
      return new StateReader(body).body();
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | DateTimeException
        | ArithmeticException
        | ProviderException e) {
      throw new IllegalArgumentException(
          "The saved state is damaged: its parts do not fit together", e);
    }
  }

  private SavedState body() throws IOException {
    Memory memory = new Memory(system, new Secret(bytes(Secret.BYTES)));
    int draws = in.readInt();
    option(this::disclosure).ifPresent(memory::setLast);
    for (int left = count(); left > 0; left--) {
      filter = option(this::filter);
      shelf(memory.choose(new Selection(filter, option(() -> list(in::readUTF)))));
    }
    List<Errand.Ask> unanswered = list(this::ask);
    if (in.available() > 0) {
      throw new IOException("Bytes follow the end");
    }
    return new SavedState(tableName, memory, draws, unanswered);
  }

  private Disclosure disclosure() throws IOException {
    Cloak cloak = cloak();
    KnownRegion region = new KnownRegion(system.metric(), cloak.centre(), in.readDouble());
    return new Disclosure(cloak, region, 0, time(), in.readBoolean());
  }

  private void shelf(Shelf shelf) throws IOException {
    shelf.setSummary(option(this::layout), option(() -> Summary.decode(block(), system.metric())));
    // A provider that had no summary may have been upgraded since.
    if (in.readBoolean() || !shelf.summary().isPresent()) {
      shelf.doubtSummary();
    }
    list(this::patch).forEach(shelf::add);
    int inUse = in.readInt();
    if (inUse >= 0) {
      shelf.use(shelf.patches().get(inUse));
    }
    shelf.setDensity(in.readDouble());
    list(this::cloak).forEach(shelf::addArea);
  }

  private Filter filter() throws IOException {
    String column = in.readUTF();
    List<@Nullable Object> values = new ArrayList<>();
    Packing.rows(PackedRows.open(block())).forEach(row -> values.addAll(row.values()));
    return new Filter(column, values);
  }

  private TableLayout layout() throws IOException {
    return new TableLayout(list(in::readUTF), list(in::readUTF), in.readUTF());
  }

  private Patch patch() throws IOException {
    Request request = request();
    Instant time = time();
    double lot = in.readDouble();
    long lastUsed = in.readLong();
    PackedRows packed = PackedRows.open(block());
    List<Row> rows = Packing.rows(packed);
    List<Row> large = list(this::largeRow);
    if (!large.isEmpty()) {
      rows = new ArrayList<>(rows);
      rows.addAll(large);
    }
    Patch patch = Patch.of(system.metric(), request, new Answer(packed.radius(), rows), time);
    patch.setLot(lot);
    patch.setLastUsed(lastUsed);
    return patch;
  }

  private Row largeRow() throws IOException {
    int number = in.readInt();
    if (number == largeRows.size()) {
      largeRows.add(Packing.rows(PackedRows.open(block())).get(0));
    }
    return largeRows.get(number);
  }

  private Errand.Ask ask() throws IOException {
    Request request = request();
    Instant time = time();
    Optional<Degradation> degradation =
        Optional.of(in.readUTF()).filter(name -> !name.isEmpty()).map(Degradation::valueOf);
    return new Errand.Ask(request, 1, time, degradation, in.readBoolean());
  }

  private Request request() throws IOException {
    return new Request(
        system.srid(), cloak(), in.readInt(), in.readDouble(), in.readDouble(), filter);
  }

  private Cloak cloak() throws IOException {
    Cloak cloak = new Cloak(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    Space.of(system.metric()).check(cloak);
    return cloak;
  }

  private Instant time() throws IOException {
    return Instant.ofEpochSecond(in.readLong(), in.readInt());
  }

  private byte[] block() throws IOException {
    return bytes(count());
  }

  private byte[] bytes(int length) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }

  /** Whatever is counted takes a byte at least. */
  private int count() throws IOException {
    int count = in.readInt();
    if (count < 0 || count > in.available()) {
      throw new EOFException();
    }
    return count;
  }

  private <T> List<T> list(Part<T> part) throws IOException {
    List<T> values = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      values.add(part.read());
    }
    return values;
  }

  private <T> Optional<T> option(Part<T> part) throws IOException {
    return in.readBoolean() ? Optional.of(part.read()) : Optional.empty();
  }
}
