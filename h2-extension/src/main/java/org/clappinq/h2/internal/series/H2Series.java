package org.clappinq.h2.internal.series;

import java.sql.SQLException;
import org.h2.engine.Constants;

/** The series of H2 whose internals this module was written against. */
public final class H2Series {
  static final String TESTED_VERSIONS = "2.4.240 or 2.5.252";

  /** The series on the class path, such as {@code 2.4}. */
  public static final String RUNNING = Constants.VERSION.replaceFirst("\\.\\d+(-.*)?$", "");

  private H2Series() {}

  /** Returns the message for a file with unfinished transactions of another series. */
  public static String cannotFinishThoseOf(String series) {
    return "The database has unfinished transactions of H2 %1$s, which H2 %2$s cannot read; open it with H2 %1$s, end any that are in doubt, and close it"
        .formatted(series, RUNNING);
  }

  /** Refuses any other version, such as {@code 2.3.232}, before it can fail in obscure ways. */
  public static void check(String version) throws SQLException {
    if (!version.startsWith("2.4.") && !version.startsWith("2.5.")) {
      throw new SQLException(
          "Clappinq works with H2 2.4 and 2.5, but this is H2 %s; put H2 %s on the database's class path"
              .formatted(version, TESTED_VERSIONS),
          "0A000");
    }
  }
}
