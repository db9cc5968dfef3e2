package org.clappinq.cli;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Answer;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.jspecify.annotations.Nullable;

/**
 * Answers from the database that the options name. It connects at first use, and again after a
 * fault, so that a live track outlasts a restart of its server.
 */
final class DatabaseProvider implements Provider, AutoCloseable {
  /** {@code KNN_DISTANCE} and {@code KNOWN_RADIUS} follow the table's own columns. */
  private static final int ADDED_COLUMNS = 2;

  private record Link(Connection connection, Provider provider) {}

  private final DatabaseOptions database;
  private final Terminal terminal;
  private final String table;
  private volatile @Nullable Link link;

  DatabaseProvider(DatabaseOptions database, Terminal terminal, String table) {
    this.database = database;
    this.terminal = terminal;
    this.table = table;
  }

  /** Connects, which may ask for a password, and returns the table's columns. Searches nothing. */
  List<String> connect() throws SQLException {
    String sql = "SELECT * FROM PUBLIC.CLAPPINQ('" + table.replace("'", "''") + "', ?, 1)";
    try (PreparedStatement unrun = link().connection().prepareStatement(sql)) {
      List<String> columns = SqlValues.columns(unrun.getMetaData());
      return columns.subList(0, columns.size() - ADDED_COLUMNS);
    }
  }

  private Link link() throws SQLException {
    Link current = link;
    if (current == null) {
      // Read-only, a file opens sooner, stays as it is, and can be shared by several tracks.
      Map<String, String> settings =
          database.file().isPresent() ? Map.of("ACCESS_MODE_DATA", "r") : Map.of();
      Connection connection = database.open(terminal, settings);
      current = new Link(connection, Provider.jdbc(connection, table));
      link = current;
    }
    return current;
  }

  private Provider provider() throws IOException {
    try {
      return link().provider();
    } catch (SQLException e) {
      throw new IOException(Errors.message(e), e);
    }
  }

  @Override
  public ReferenceSystem describe() throws IOException {
    return provider().describe();
  }

  @Override
  public Answer answer(Request request) throws IOException {
    try {
      return provider().answer(request);
    } catch (IOException broken) {
      try {
        close();
      } catch (SQLException alsoBroken) {
        broken.addSuppressed(alsoBroken);
      }
      throw broken;
    }
  }

  @Override
  public void close() throws SQLException {
    Link current = link;
    link = null;
    if (current != null) {
      current.connection().close();
    }
  }
}
