package org.clappinq.h2.internal.series;

import java.util.Map;
import org.h2.engine.Database;
import org.h2.engine.Engine;

/** H2's list of the databases that this process has open. */
public final class OpenDatabases {
  private static final Member.Variable BY_NAME = Member.field(Engine.class, "DATABASES");
  private static final Member.Variable DATABASE =
      Member.field(Member.classBeside(Engine.class, "Engine$DatabaseHolder"), "database");

  private OpenDatabases() {}

  /** Tests whether a database is open, given its name as H2 normalises it. */
  public static boolean has(String name) {
    Map<String, Object> open = byName();
    synchronized (open) {
      Object holder = open.get(name);
      return holder != null && DATABASE.orNull(holder) != null;
    }
  }

  /** Lets connections reach a database under a second name. */
  public static void addAlias(Database database, String alias) {
    Map<String, Object> open = byName();
    synchronized (open) {
      open.put(alias, open.get(database.getName()));
    }
  }

  @SuppressWarnings("unchecked") // The map's values are of a private class.
  private static Map<String, Object> byName() {
    return (Map<String, Object>) BY_NAME.of(null);
  }
}
