package org.clappinq.migrations;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import org.clappinq.h2.shared.Recovery;
import org.jspecify.annotations.Nullable;

/**
 * Opens an embedded H2 database as {@link DriverManager} does, but recovers it first if it was not
 * closed: uncommitted changes are undone, prepared transactions stay in doubt, and the indexes of
 * each table with a spatial index are checked against it and mended.
 *
 * <p>From then until the database closes, a commit on any connection returns only when it is on the
 * disk. A {@code WRITE_DELAY} in the URL or the settings keeps H2's own, faster way instead.
 *
 * <p>Make the process's first connection here and keep it open; a pool can make the others. This
 * works whether or not the database has Clappinq, and installs nothing. A file with unfinished
 * transactions of another series of H2 is refused untouched.
 */
public final class Databases {
  private Databases() {}

  /** Connects to the database at any H2 URL. A null is left out, as {@link DriverManager} does. */
  public static Connection open(String url, @Nullable String user, @Nullable String password)
      throws SQLException {
    Properties settings = new Properties();
    Optional.ofNullable(user).ifPresent(name -> settings.setProperty("USER", name));
    Optional.ofNullable(password).ifPresent(text -> settings.setProperty("PASSWORD", text));
    return open(url, settings);
  }

  /** Connects to the database at any H2 URL, with the user, password and settings given. */
  public static Connection open(String url, Properties settings) throws SQLException {
    Connection connection = Recovery.connect(url, settings, mended -> {});
    try {
      Recovery.makeCommitsDurable(connection, url, settings);
      return connection;
    } catch (SQLException | RuntimeException failure) {
      try (connection) {
        throw failure;
      }
    }
  }
}
