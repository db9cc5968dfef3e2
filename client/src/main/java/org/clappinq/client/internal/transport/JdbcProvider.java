package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.sql.DataSource;
import org.clappinq.client.Answer;
import org.clappinq.client.Filter;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.PackedProvider;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;

/** The transport that calls our SQL functions through JDBC. */
public final class JdbcProvider implements PackedProvider, Loan.Lender {
  private interface Work<T> {
    T on(Connection connection) throws SQLException, IOException;
  }

  private final RemoteTable table;
  private final Connections connections;
  private final Optional<List<String>> columns;
  private final boolean needsFreshRows;

  private JdbcProvider(
      RemoteTable table,
      Connections connections,
      Optional<List<String>> columns,
      boolean needsFreshRows) {
    this.table = table;
    this.connections = connections;
    this.columns = columns;
    this.needsFreshRows = needsFreshRows;
  }

  /** Returns a provider that borrows a connection for each call. */
  public static Provider over(DataSource source, String table) {
    return new JdbcProvider(
        new RemoteTable(table), new Connections.Pooled(source), Optional.empty(), false);
  }

  /** Returns a provider that neither commits nor closes its connection. */
  public static Provider over(Connection connection, String table) {
    return new JdbcProvider(
        new RemoteTable(table), new Connections.Kept(connection), Optional.empty(), false);
  }

  @Override
  public Provider select(List<String> chosen) {
    return new JdbcProvider(table, connections, Optional.of(List.copyOf(chosen)), needsFreshRows);
  }

  Provider fresh() {
    boolean mayKeepSnapshot = connections instanceof Connections.Kept;
    return new JdbcProvider(table, connections, columns, mayKeepSnapshot);
  }

  @Override
  public Loan lend() throws IOException {
    if (!connections.dependsOnThread()) {
      return new Loan(this, () -> {});
    }
    Connection connection = borrow();
    Loan loan = null;
    try {
      connection.getMetaData(); // A lazy proxy chooses its database only now.
      Connections lent = new Connections.Lent(connection, connections);
      Provider bound = new JdbcProvider(table, lent, columns, needsFreshRows);
      loan = new Loan(bound, () -> connections.giveBack(connection));
      return loan;
    } catch (SQLException e) {
      throw fault(connection, e);
    } finally {
      if (loan == null) {
        connections.giveBack(connection);
      }
    }
  }

  @Override
  public String tableName() {
    return table.name().contains("\"") ? table.name() : table.name().toUpperCase(Locale.ROOT);
  }

  @Override
  public ReferenceSystem describe() throws IOException {
    return run(table::describe);
  }

  @Override
  public Optional<TableLayout> layout() throws IOException {
    return run(connection -> table.layout(connection, columns));
  }

  @Override
  public Optional<byte[]> summary(Optional<Filter> filter) throws IOException {
    return run(connection -> table.summary(connection, filter));
  }

  @Override
  public Answer answer(Request request) throws IOException {
    return run(connection -> table.answer(connection, request, false, columns));
  }

  @Override
  public List<Row> cell(Request request) throws IOException {
    return run(connection -> table.answer(connection, request, true, columns)).rows();
  }

  @Override
  public PackedRows packed(Request request, AnswerCap cap) throws IOException {
    return run(
        connection -> {
          try {
            return table.packed(connection, request, columns, cap);
          } catch (SQLException e) {
            if (SqlFaults.isTooLarge(e)) {
              throw new Limits.ExceededException(SqlFaults.message(e));
            }
            throw e;
          }
        });
  }

  private <T> T run(Work<T> work) throws IOException {
    Connection connection = borrow();
    try {
      if (needsFreshRows) {
        refuseOldSnapshot(connection);
      }
      return work.on(connection);
    } catch (SQLException e) {
      throw fault(connection, e);
    } finally {
      connections.giveBack(connection);
    }
  }

  private Connection borrow() throws IOException {
    try {
      return connections.borrow();
    } catch (SQLException e) {
      throw SqlFaults.passing(e);
    }
  }

  private IOException fault(Connection connection, SQLException e) {
    if (SqlFaults.isLost(e)) {
      connections.discard(connection);
    }
    return SqlFaults.passing(e);
  }

  private static void refuseOldSnapshot(Connection connection) throws SQLException {
    if (!connection.getAutoCommit()
        && connection.getTransactionIsolation() > Connection.TRANSACTION_READ_COMMITTED) {
      throw new ProviderException(
          "maxAge needs fresh rows, but this connection's transaction keeps its snapshot"
              + " (REPEATABLE READ or stricter, without autocommit); switch autocommit on, use"
              + " READ COMMITTED, or give a DataSource",
          null);
    }
  }
}
