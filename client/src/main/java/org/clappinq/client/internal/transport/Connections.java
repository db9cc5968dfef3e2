package org.clappinq.client.internal.transport;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import javax.sql.DataSource;

/** Where a provider's connections come from, and what becomes of them after a call. */
sealed interface Connections {
  Connection borrow() throws SQLException;

  /** Takes a connection back after every {@link #borrow}. */
  default void giveBack(Connection connection) {}

  /** Says, before it is given back, that a connection has lost its database. */
  default void discard(Connection connection) {}

  /** Tests whether it may matter which thread borrows. */
  default boolean dependsOnThread() {
    return false;
  }

  /** The app's one connection, whose transaction and end are the app's too. */
  record Kept(Connection connection) implements Connections {
    @Override
    public Connection borrow() {
      return connection;
    }
  }

  /** A connection that another thread has borrowed, and will give back. */
  record Lent(Connection connection, Connections owner) implements Connections {
    @Override
    public Connection borrow() {
      return connection;
    }

    @Override
    public void discard(Connection broken) {
      owner.discard(broken);
    }
  }

  /** A connection for each call. */
  record Pooled(DataSource source) implements Connections {
    private static final String HIKARI = "com.zaxxer.hikari.HikariDataSource";

    /** Where the thread is known not to matter, the time-out can cover the connecting too. */
    private static final List<String> UNROUTED =
        Arrays.asList(HIKARI, "org.h2.jdbcx.JdbcDataSource", "org.h2.jdbcx.JdbcConnectionPool");

    @Override
    public boolean dependsOnThread() {
      return !UNROUTED.contains(source.getClass().getName());
    }

    @Override
    public Connection borrow() throws SQLException {
      return source.getConnection();
    }

    @Override
    public void giveBack(Connection connection) {
      try {
        connection.close();
      } catch (SQLException broken) {
        // The call has its outcome, and a connection that cannot be closed is gone already.
      }
    }

    /**
     * Aborting is JDBC's way to tell a pool. HikariCP does not listen to it, nor knows H2's codes
     * for a lost server, nor tests a connection that was in use within half a second: under steady
     * calls it would lend the same dead one for ever.
     */
    @Override
    public void discard(Connection connection) {
      try {
        Class<?> hikari = Class.forName(HIKARI, false, source.getClass().getClassLoader());
        Object pool = hikari.isInstance(source) ? source : source.unwrap(hikari);
        hikari.getMethod("evictConnection", Connection.class).invoke(pool, connection);
      } catch (ReflectiveOperationException | SQLException | RuntimeException anotherPool) {
        abort(connection);
      }
    }

    @NotOnAndroid
    private static void abort(Connection connection) {
      try {
        connection.abort(Runnable::run);
      } catch (SQLException | LinkageError unsupported) {
        // Then closing it is all that can be done.
      }
    }
  }
}
