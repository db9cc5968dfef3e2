package org.clappinq.h2.internal.series;

import java.sql.SQLException;

/** Which versions of H2 have the internals that this package was written against. */
public final class H2Series {
  private static final String SUPPORTED_SERIES = "2.4.";

  private H2Series() {}

  /** Refuses any other version, such as {@code 2.3.232}, before it can fail in obscure ways. */
  public static void check(String version) throws SQLException {
    if (!version.startsWith(SUPPORTED_SERIES)) {
      throw new SQLException(
          "Clappinq works with H2 2.4, but this is H2 "
              + version
              + "; put H2 2.4.240 on the database's class path",
          "0A000");
    }
  }
}
