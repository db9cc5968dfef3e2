package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.Answer;
import org.clappinq.client.Filter;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.Packing;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;
import org.jspecify.annotations.Nullable;

/**
 * Asks a database about one table in the fastest way that gives the driver's own values. That is
 * packed, unless the database is of release 1.0.0, the answer is too many bytes, or the table has a
 * type that only the driver can make, such as an interval. What it finds out about this holds until
 * the table is described again. Thread-safe.
 */
final class RemoteTable {
  private record Description(String geometryColumn, ReferenceSystem system) {}

  private interface NewerCall<T> {
    T make() throws SQLException, IOException;
  }

  private final String name;
  private final Statements statements;
  private volatile @Nullable Description described;
  private volatile boolean lacksNewerFunctions;
  private volatile boolean needsDriversValues;

  RemoteTable(String name) {
    this.name = name;
    statements = new Statements(name);
  }

  String name() {
    return name;
  }

  ReferenceSystem describe(Connection connection) throws SQLException, IOException {
    lacksNewerFunctions = false;
    needsDriversValues = false;
    return readDescription(connection).system();
  }

  private Description readDescription(Connection connection) throws SQLException, IOException {
    Description description =
        statements.rows(
            connection,
            "CLAPPINQ_DESCRIBE",
            List.of(),
            row -> {
              row.next();
              Metric metric = row.getBoolean("GEOGRAPHIC") ? Metric.SPHERE : Metric.PLANE;
              return new Description(
                  row.getString("GEOMETRY_COLUMN"),
                  new ReferenceSystem(row.getInt("SRID"), metric));
            });
    described = description;
    return description;
  }

  Optional<byte[]> summary(Connection connection, Optional<Filter> filter)
      throws SQLException, IOException {
    return ifInstalled(
        () -> new PackedCalls(statements, Optional.empty()).summary(connection, filter));
  }

  Optional<TableLayout> layout(Connection connection, Optional<List<String>> columns)
      throws SQLException, IOException {
    Optional<Optional<TableLayout>> packed =
        ifInstalled(() -> new PackedCalls(statements, columns).layout(connection));
    return packed.isPresent()
        ? packed.get()
        : Optional.of(rowCalls(connection, columns).layout(connection));
  }

  /** Answers a request; as a cell, the radius means nothing. */
  Answer answer(
      Connection connection, Request request, boolean asCell, Optional<List<String>> columns)
      throws SQLException, IOException {
    try {
      Optional<PackedRows> packed =
          needsDriversValues
              ? Optional.empty()
              : packed(connection, request, asCell, columns, AnswerCap.LARGEST);
      if (packed.isPresent() && packed.get().hasStandIns()) {
        needsDriversValues = true;
      } else if (packed.isPresent()) {
        return new Answer(packed.get().radius(), Packing.rows(packed.get()));
      }
    } catch (SQLException e) {
      if (!SqlFaults.isTooLargeToPack(e)) {
        throw e;
      }
    }
    return rowCalls(connection, columns).answer(connection, request);
  }

  PackedRows packed(
      Connection connection, Request request, Optional<List<String>> columns, AnswerCap cap)
      throws SQLException, IOException {
    Optional<PackedRows> packed = packed(connection, request, request.isCell(), columns, cap);
    if (packed.isPresent()) {
      return packed.get();
    }
    RowCalls calls = rowCalls(connection, columns);
    Optional<TableLayout> layout = Optional.of(calls.layout(connection));
    Answer answer = calls.answer(connection, request);
    double radius = request.isCell() ? 0 : answer.radius();
    return PackedRows.open(Packing.pack(request.srid(), layout, answer.rows(), radius, cap));
  }

  private Optional<PackedRows> packed(
      Connection connection,
      Request request,
      boolean asCell,
      Optional<List<String>> columns,
      AnswerCap cap)
      throws SQLException, IOException {
    PackedCalls calls = new PackedCalls(statements, columns);
    return ifInstalled(
        () ->
            asCell
                ? calls.cell(connection, request, metric(connection, request.srid()), cap)
                : calls.answer(connection, request, cap));
  }

  private Metric metric(Connection connection, int srid) throws SQLException, IOException {
    Description known = described;
    boolean holds = known != null && known.system().srid() == srid;
    return (known != null && holds ? known : readDescription(connection)).system().metric();
  }

  private RowCalls rowCalls(Connection connection, Optional<List<String>> columns)
      throws SQLException, IOException {
    Description known = described;
    Description table = known != null ? known : readDescription(connection);
    return new RowCalls(statements, name, table.geometryColumn(), columns);
  }

  /** A missing function fails as the statement is prepared, so no argument has been sent. */
  private <T> Optional<T> ifInstalled(NewerCall<T> call) throws SQLException, IOException {
    try {
      return lacksNewerFunctions ? Optional.empty() : Optional.of(call.make());
    } catch (SQLException e) {
      if (!SqlFaults.isMissingFunction(e)) {
        throw e;
      }
      lacksNewerFunctions = true;
      return Optional.empty();
    }
  }
}
