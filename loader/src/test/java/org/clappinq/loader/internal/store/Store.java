package org.clappinq.loader.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import org.clappinq.migrations.Migrations;

/** A database with our own functions alone, which is quick to make and to open. */
record Store(Connection connection) implements AutoCloseable {
  static final Column NAME = new Column("name", "VARCHAR", cell -> cell);
  static final Column SEATS = new Column("seats", "INTEGER", Integer::valueOf);
  static final String EVERYWHERE = "GEOMETRY 'LINESTRING(-180 -90, 180 90)'";

  static Store inMemory() throws SQLException, IOException {
    return create("jdbc:h2:mem:" + UUID.randomUUID());
  }

  static Store create(String url) throws SQLException, IOException {
    Store store = open(url);
    for (String script :
        List.of("V2__search_functions.sql", "V4__index_function.sql", "V6__reorder_function.sql")) {
      try (InputStream sql = Migrations.class.getResourceAsStream(script)) {
        store.execute(new String(sql.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return store;
  }

  static Store open(String url) throws SQLException {
    return new Store(DriverManager.getConnection(url, "sa", ""));
  }

  /** Loads rows given as "x,y,cell,...". */
  void load(String table, WriteMode mode, List<Column> columns, String... rows)
      throws SQLException, IOException {
    try (PlaceWriter writer = new PlaceWriter()) {
      for (String row : rows) {
        List<String> cells = Arrays.asList(row.split(","));
        writer.add(
            Double.parseDouble(cells.get(0)),
            Double.parseDouble(cells.get(1)),
            cells.subList(2, cells.size()));
      }
      writer.finish(connection, table, mode, columns, 4326, share -> {});
    }
  }

  /** Loads POI with scattered rows that all bear one name, and have their number as seats. */
  void loadScattered(WriteMode mode, String name, int rows, DoubleConsumer progress)
      throws SQLException, IOException {
    Random random = new Random(rows);
    try (PlaceWriter writer = new PlaceWriter(1 << 18)) {
      for (int i = 1; i <= rows; i++) {
        writer.add(random.nextDouble(), random.nextDouble(), List.of(name, Integer.toString(i)));
      }
      writer.finish(connection, "poi", mode, List.of(NAME, SEATS), 4326, progress);
    }
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Returns a query's rows, each as its values with spaces between. */
  List<String> rows(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  String value(String sql) throws SQLException {
    return rows(sql).get(0);
  }

  List<String> tables() throws SQLException {
    return rows(
        "SELECT table_name FROM information_schema.tables WHERE table_schema = SCHEMA() ORDER BY 1");
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
