package org.clappinq.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.http.shared.SqlNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose among rows and columns on the device. */
final class DeviceOptions {
  @Option(
      names = "--having",
      paramLabel = "'COL OP VALUE'",
      description =
          "Count only such rows, without telling the provider. OP is = != < <= > >= or ~ for"
              + " contains. Repeat it for more conditions, which must all hold.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--within",
      paramLabel = "D",
      description = "Count only rows at most this far away, so there may be fewer than k.")
  @Nullable Double within;

  @Option(
      names = "--columns",
      paramLabel = "A,B",
      description = "Fetch and print only these columns, besides the key and the geometry.")
  private List<String> columnLists = new ArrayList<>();

  boolean areUsed() {
    return !conditions.isEmpty() || within != null || !columnLists.isEmpty();
  }

  /** Returns the test of all conditions, if there are any. */
  Optional<Predicate<Row>> matching() {
    return conditions.stream().<Predicate<Row>>map(Condition::new).reduce(Predicate::and);
  }

  private List<String> columns() {
    List<String> names = columnLists.stream().map(SqlNames::split).flatMap(List::stream).toList();
    if (names.isEmpty() && !columnLists.isEmpty()) {
      throw Failure.wrongCall("--columns needs one or more names, as in --columns name,category");
    }
    return names;
  }

  /** Returns a tested column that {@code --columns} leaves out. To add it would give it away. */
  Optional<String> unlistedCondition() {
    List<String> listed = columns().stream().map(SqlNames::unquoted).toList();
    return conditions.stream()
        .map(text -> new Condition(text).column())
        .filter(name -> !listed.isEmpty() && SqlNames.find(name, listed).isEmpty())
        .findFirst();
  }

  /** Returns the columns to ask for, if not all. */
  Optional<List<String>> fetched() {
    return Optional.of(columns())
        .filter(names -> !names.isEmpty() && unlistedCondition().isEmpty());
  }

  boolean narrowColumns() {
    return !columnLists.isEmpty();
  }

  /** Returns the columns to print, in the table's order. Refuses any name that the table lacks. */
  List<String> printed(TableLayout table) {
    conditions.forEach(text -> find("--having", new Condition(text).column(), table));
    List<String> wanted = new ArrayList<>(table.keyColumns());
    wanted.add(table.geometryColumn());
    columns().forEach(name -> wanted.add(find("--columns", name, table)));
    return table.columns().stream()
        .filter(name -> !narrowColumns() || wanted.contains(name))
        .toList();
  }

  private static String find(String flag, String name, TableLayout table) {
    return SqlNames.find(name, table.columns())
        .orElseThrow(
            () ->
                Failure.wrongCall(
                    "%s: the table has no column %s; use one of %s"
                        .formatted(flag, name, String.join(", ", table.columns()))));
  }
}
