package org.clappinq.h2.shared;

import java.sql.SQLException;
import org.clappinq.h2.internal.series.H2Series;

/** Which versions of H2 Clappinq works with. */
public final class H2Version {
  private H2Version() {}

  /** Refuses any other version, such as {@code 2.3.232}, before it can fail in obscure ways. */
  public static void check(String version) throws SQLException {
    H2Series.check(version);
  }
}
