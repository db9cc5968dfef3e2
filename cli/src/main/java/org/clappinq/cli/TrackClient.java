package org.clappinq.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.clappinq.cli.table.SearchedTable;
import org.clappinq.cli.terminal.Errors;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Exchange;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.shadow.Stock;
import org.h2.api.ErrorCode;

/** The client of {@code track} or {@code audit}, from its state file and back to it. */
final class TrackClient implements AutoCloseable {
  private final MovingKnn nearby;
  private final Optional<Path> state;
  private final List<String> columns;

  private TrackClient(MovingKnn nearby, Optional<Path> state, List<String> columns) {
    this.nearby = nearby;
    this.state = state;
    this.columns = columns;
  }

  /** Checks the settings, connects and opens. With saved state the server may be away. */
  static TrackClient open(
      SearchedTable table,
      TrackSettings settings,
      Policy policy,
      Consumer<Exchange> listener,
      Terminal terminal)
      throws IOException, SQLException {
    MovingKnn.Builder client = settings.client(table, policy).listener(listener);
    Optional<Path> state = settings.state();
    boolean restored = state.filter(Files::exists).isPresent();
    if (restored) {
      restore(client, state.get());
    }
    TableLayout layout;
    try {
      layout = layout(table, settings);
    } catch (IOException | SQLException e) {
      boolean away =
          !(e instanceof SQLException sql) || sql.getErrorCode() == ErrorCode.CONNECTION_BROKEN_1;
      Optional<TableLayout> saved = restored && away ? savedLayout(client) : Optional.empty();
      if (saved.isEmpty()) {
        throw e;
      }
      terminal.note(
          "The server is out of reach; going by the rows in " + state.orElseThrow() + ".");
      layout = saved.get();
    }
    List<String> columns = settings.device.printed(layout);
    MovingKnn nearby = open(client);
    if (restored
        && !savedLayout(nearby).map(TableLayout::columns).orElse(columns).containsAll(columns)) {
      nearby.close();
      throw Failure.wrongCall(
          "The saved state is of another table, or the table has new columns; delete "
              + state.orElseThrow()
              + " to start afresh");
    }
    return new TrackClient(nearby, state, columns);
  }

  private static void restore(MovingKnn.Builder client, Path file) throws IOException {
    try {
      client.restore(file);
    } catch (FileSystemException e) {
      throw e;
    } catch (IOException e) {
      throw Failure.fault(
          "--state %s: %s; name another file, or delete this one to start afresh"
              .formatted(file, e.getMessage()));
    }
  }

  private static TableLayout layout(SearchedTable table, TrackSettings settings)
      throws IOException, SQLException {
    List<String> columns = table.connect();
    Optional<TableLayout> told =
        settings.device.narrowColumns() ? table.layout() : Optional.empty();
    return told.orElseGet(() -> new TableLayout(columns, List.of(), ""));
  }

  private static Optional<TableLayout> savedLayout(MovingKnn.Builder client) {
    try (MovingKnn nearby = open(client)) {
      return savedLayout(nearby);
    }
  }

  /** Returns the layout that came with the held rows, or else their own columns. */
  private static Optional<TableLayout> savedLayout(MovingKnn nearby) {
    Stock stock = Stock.of(nearby);
    return stock
        .layout()
        .or(
            () ->
                stock.held().stream()
                    .flatMap(held -> held.answer().rows().stream())
                    .findFirst()
                    .map(Row::columns)
                    .map(names -> new TableLayout(names, names, "")));
  }

  /** Settings that do not suit each other, the table or the state are a wrong call. */
  private static MovingKnn open(MovingKnn.Builder client) {
    try {
      return client.open();
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(Errors.message(e));
    }
  }

  MovingKnn nearby() {
    return nearby;
  }

  /** Returns the table's columns that are to be printed. */
  List<String> columns() {
    return columns;
  }

  /** Writes the state file, if there is to be one. */
  void save() throws IOException {
    if (state.isPresent()) {
      nearby.save(state.get());
    }
  }

  /** Saves even after a fault: what the provider was told should not be told again. */
  @Override
  public void close() throws IOException {
    try (nearby) {
      save();
    }
  }
}
