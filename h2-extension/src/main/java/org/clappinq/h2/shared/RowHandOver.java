package org.clappinq.h2.shared;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import org.clappinq.h2.internal.bulk.SourceRows;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;

/** Lets a loader in the database's own process give a load its rows without a source table. */
public final class RowHandOver {
  private RowHandOver() {}

  /** Tests whether a connection's database runs in this process. */
  public static boolean isPossible(Connection connection) throws SQLException {
    return connection.isWrapperFor(JdbcConnection.class)
        && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal;
  }

  /**
   * Executes a call of {@code CLAPPINQ_LOAD} with these rows in the place of its source's. They
   * hold what JDBC would bind, with a geometry as big-endian EWKB, and may be read twice.
   */
  public static void execute(Collection<@Nullable Object[]> rows, PreparedStatement load)
      throws SQLException {
    SourceRows.handOver(rows, load);
  }
}
