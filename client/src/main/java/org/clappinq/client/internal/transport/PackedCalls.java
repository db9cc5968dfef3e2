package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.Filter;
import org.clappinq.client.Request;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.Packing;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;
import org.jspecify.annotations.Nullable;

/**
 * Asks through the functions that answer with one binary value.
 *
 * @param columns those that are wanted besides the key and the geometry, if not all
 */
record PackedCalls(Statements statements, Optional<List<String>> columns) {
  /** It has no width, and so holds no point. */
  private static final Cloak EMPTY_CELL = new Cloak(0, 0, 0, 0);

  PackedRows answer(Connection connection, Request request, AnswerCap cap)
      throws SQLException, IOException {
    return call(connection, "CLAPPINQ_PACKED", Statements.search(request), request.filter(), cap);
  }

  PackedRows cell(Connection connection, Request request, Metric metric, AnswerCap cap)
      throws SQLException, IOException {
    Object cell = Statements.rectangle(withAllBorders(request.cloak(), metric), request.srid());
    return call(connection, "CLAPPINQ_CELL_PACKED", List.of(cell), request.filter(), cap);
  }

  /** To SQL a cell ends just before its eastern and northern edges, but a proof may reach them. */
  private static Cloak withAllBorders(Cloak cell, Metric metric) {
    Cloak world = GridCell.world(metric).cloak();
    boolean spansWorld =
        metric == Metric.PLANE ? cell.maxX() == world.maxX() : cell.width() == world.width();
    return new Cloak(
        cell.minX(),
        cell.minY(),
        spansWorld ? cell.maxX() : Math.nextUp(cell.maxX()),
        cell.maxY() == world.maxY() ? cell.maxY() : Math.nextUp(cell.maxY()));
  }

  Optional<TableLayout> layout(Connection connection) throws SQLException, IOException {
    List<Object> nowhere = List.of(Statements.rectangle(EMPTY_CELL, 0));
    return Packing.table(
        call(connection, "CLAPPINQ_CELL_PACKED", nowhere, Optional.empty(), AnswerCap.LARGEST));
  }

  byte[] summary(Connection connection, Optional<Filter> filter) throws SQLException, IOException {
    return statements.bytes(connection, "CLAPPINQ_SUMMARY", Statements.filter(filter));
  }

  private PackedRows call(
      Connection connection, String function, List<?> first, Optional<Filter> filter, AnswerCap cap)
      throws SQLException, IOException {
    List<@Nullable Object> arguments = new ArrayList<>(first);
    arguments.addAll(Statements.filter(filter));
    if (columns.isPresent() || !cap.equals(AnswerCap.LARGEST)) {
      arguments.addAll(Collections.nCopies(filter.isPresent() ? 0 : 2, null));
      arguments.add(columns.map(List::toArray).orElse(null));
      arguments.add(cap.rows());
      arguments.add(cap.bytes());
    }
    return PackedRows.open(statements.bytes(connection, function, arguments));
  }
}
