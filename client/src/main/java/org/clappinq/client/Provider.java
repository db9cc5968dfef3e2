package org.clappinq.client;

import java.io.IOException;
import java.sql.Connection;
import javax.sql.DataSource;

/**
 * Where the answers about one table come from. A public app implements this over its own API, and
 * the server behind that API passes each call on to {@link #jdbc}.
 *
 * <p>Throw {@link IOException} for a fault that may pass: the client carries on with the rows it
 * has and sends the same request again. Any unchecked exception is a refusal, which reaches the app
 * as a {@link ProviderException}. Calls come from other threads than the app's, and overlap if one
 * outlasts its time-out.
 */
public interface Provider {
  /** Returns the table's reference system. */
  ReferenceSystem describe() throws IOException;

  /** Returns what {@code CLAPPINQ} returns for these arguments. */
  Answer answer(Request request) throws IOException;

  /**
   * Returns a thread-safe provider that borrows a connection for each call.
   *
   * @param table the table's name, as it would be written in SQL
   */
  static Provider jdbc(DataSource dataSource, String table) {
    return new JdbcProvider(dataSource::getConnection, true, table);
  }

  /**
   * Returns a provider over one connection, which it neither commits nor closes. Once that
   * connection breaks, the provider cannot recover.
   *
   * @param table the table's name, as it would be written in SQL
   */
  static Provider jdbc(Connection connection, String table) {
    return new JdbcProvider(() -> connection, false, table);
  }
}
