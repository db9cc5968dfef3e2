package org.clappinq.cli.table;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.database.SqlValues;
import org.clappinq.cli.terminal.Errors;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.Provider;
import org.jspecify.annotations.Nullable;

/** A table in the database that the options name. It connects at first use, and after a fault. */
final class JdbcTable extends SearchedTable {
  /** {@code KNN_DISTANCE} and {@code KNOWN_RADIUS} follow the table's own columns. */
  private static final int ADDED_COLUMNS = 2;

  private record Link(Connection connection, Provider provider) {}

  private final DatabaseOptions database;
  private final Terminal terminal;
  private final String table;
  private volatile @Nullable Link link;

  JdbcTable(DatabaseOptions database, Terminal terminal, String table) {
    this.database = database;
    this.terminal = terminal;
    this.table = table;
  }

  @Override
  public List<String> connect() throws SQLException {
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

  @Override
  <T> T call(Call<T> call) throws IOException {
    try {
      return call.on(link().provider());
    } catch (SQLException e) {
      throw new IOException(Errors.message(e), e);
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
  String name() {
    String own = table.contains("\"") ? table : table.toUpperCase(Locale.ROOT);
    // Each city's database may well have a table of this name.
    return own
        + database.file().map(file -> " in " + file.name().toAbsolutePath().normalize()).orElse("");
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
