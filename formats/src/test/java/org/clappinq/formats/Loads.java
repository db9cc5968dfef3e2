package org.clappinq.formats;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.clappinq.loader.InputException;
import org.clappinq.loader.LoadListener;
import org.clappinq.loader.LoadResult;
import org.clappinq.loader.Loader;
import org.clappinq.loader.Source;

/** Replaces the table POI of one database in memory, and keeps what the latest load said. */
final class Loads implements LoadListener {
  private static final Connection DATABASE = connect();

  final List<String> said = new ArrayList<>();

  private static Connection connect() {
    try {
      return DriverManager.getConnection("jdbc:h2:mem:");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns one of the files that make.py writes. */
  static Path file(String name) {
    return Path.of("src/test/resources/files", name);
  }

  static Source source(String name) {
    return Source.of(file(name));
  }

  LoadResult load(Source source) throws IOException, SQLException {
    return load(Loader.of(source));
  }

  LoadResult load(Loader loader) throws IOException, SQLException {
    said.clear();
    try (Statement statement = DATABASE.createStatement()) {
      statement.execute("DROP TABLE IF EXISTS poi");
    }
    return loader.listener(this).into(DATABASE, "poi");
  }

  LoadResult replace(Source source) throws IOException, SQLException {
    return Loader.of(source).replace().into(DATABASE, "poi");
  }

  void assertRefused(Source source, String... parts) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> load(source))
        .withMessageContainingAll(parts);
  }

  /** Returns some columns of POI in the order of its key, with a bar between a row's cells. */
  List<String> rows(String columns) throws SQLException {
    return query("SELECT " + columns + " FROM poi ORDER BY pk");
  }

  /** Returns each of the file's own columns as its name and its type. */
  List<String> columns() throws SQLException {
    return query(
        "SELECT column_name || ' ' || data_type FROM information_schema.columns"
            + " WHERE table_name = 'POI' AND ordinal_position > 2 ORDER BY ordinal_position");
  }

  List<String> query(String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = DATABASE.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }

  @Override
  public void detected(String description) {
    said.add(description);
  }

  @Override
  public void notice(String message) {
    said.add(message);
  }
}
