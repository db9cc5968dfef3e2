package org.clappinq.h2.shared;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;

/** Sizes H2's page cache for a process whose main work is to search the database. */
public final class PageCache {
  private PageCache() {}

  /**
   * Gives an embedded database a quarter of the heap until it closes, unless its owner has chosen a
   * size. {@code SET CACHE_SIZE} would write the size into the file, for every later heap.
   */
  public static void fitToHeap(Connection connection) throws SQLException {
    if (connection.isWrapperFor(JdbcConnection.class)
        && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session) {
      Database database = session.getDatabase();
      if (database.findSetting("CACHE_SIZE") == null) {
        long kilobytes = Runtime.getRuntime().maxMemory() / 4 / 1024;
        database.setCacheSize((int) Math.min(kilobytes, Integer.MAX_VALUE));
      }
    }
  }
}
