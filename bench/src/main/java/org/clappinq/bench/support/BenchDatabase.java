package org.clappinq.bench.support;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.clappinq.h2.shared.DirectSearch;
import org.clappinq.h2.shared.PageCache;
import org.clappinq.loader.internal.store.Column;
import org.clappinq.loader.internal.store.PlaceWriter;
import org.clappinq.loader.internal.store.WriteMode;
import org.clappinq.migrations.Migrations;

/** A throwaway file database, filled as the loader fills it, with the command line's page cache. */
public final class BenchDatabase implements AutoCloseable {
  private final Scratch scratch;
  private Connection connection;

  /** Creates a database with our functions and no table. */
  public BenchDatabase() throws IOException, SQLException {
    scratch = Scratch.create();
    connection = connect();
    Migrations.install(connection);
  }

  /** Creates a database whose planar table POI (PK, THE_GEOM, NAME) holds the points. */
  public static BenchDatabase of(DataSet data) throws IOException, SQLException {
    BenchDatabase database = new BenchDatabase();
    database.load("poi", data, 0);
    return database;
  }

  /** Loads one more table. */
  public void load(String table, DataSet data, int srid) throws IOException, SQLException {
    try (PlaceWriter writer = new PlaceWriter()) {
      int number = 0;
      for (double[] point : data.points()) {
        writer.add(point[0], point[1], List.of("place " + ++number));
      }
      List<Column> columns = List.of(new Column("NAME", "VARCHAR", name -> name));
      writer.finish(connection, table, WriteMode.CREATE, columns, srid, shareDone -> {});
    }
  }

  /** Returns the database's path, without H2's suffix. */
  public Path path() {
    return scratch.resolve("bench");
  }

  /** Returns the connection that holds the database open. */
  public Connection connection() {
    return connection;
  }

  /** Opens another connection. */
  public Connection connect() throws SQLException {
    Connection opened = DriverManager.getConnection("jdbc:h2:" + path(), "sa", "");
    PageCache.fitToHeap(opened);
    return opened;
  }

  /** Closes and opens the database, which empties its page cache. */
  public void reopen() throws SQLException {
    connection.close();
    connection = connect();
  }

  /** Runs one or more statements. */
  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Opens a table for searches that go straight to its R-tree, until the next statement. */
  public DirectSearch searcher(String table) throws SQLException {
    return new DirectSearch(connection, table);
  }

  @Override
  public void close() throws SQLException, IOException {
    connection.close();
    scratch.close();
  }
}
