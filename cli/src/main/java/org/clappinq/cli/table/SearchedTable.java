package org.clappinq.cli.table;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Provider;
import org.clappinq.client.TableLayout;

/** One way to a table's provider, which outlasts a restart of its server. */
public abstract sealed class SearchedTable implements AutoCloseable permits HttpTable, JdbcTable {
  interface Call<T> {
    T on(Provider provider) throws IOException;
  }

  /** Returns the table that the options name, without connecting yet. */
  public static SearchedTable of(DatabaseOptions database, Terminal terminal, String table) {
    return database
        .httpUrl()
        .<SearchedTable>map(server -> new HttpTable(server, terminal, table))
        .orElseGet(() -> new JdbcTable(database, terminal, table));
  }

  /** Starts the settings of a client of this table. */
  public MovingKnn.Builder client() {
    return MovingKnn.over(new ForwardingProvider(this, Optional.empty()));
  }

  /** Connects, which may ask for a password, and returns the table's columns. Searches nothing. */
  public abstract List<String> connect() throws IOException, SQLException;

  /** Returns which of the columns are the key and the geometry, if the provider can tell. */
  public Optional<TableLayout> layout() throws IOException {
    return call(Provider::layout);
  }

  abstract <T> T call(Call<T> call) throws IOException;

  /** Returns what {@link Provider#tableName} would. */
  abstract String name();

  @Override
  public abstract void close() throws SQLException;
}
