package org.clappinq.h2.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.table.Column;
import org.h2.value.TypeInfo;

/**
 * The columns that a table had when a session last compiled a search of it.
 *
 * <p>H2 reads a function's rows by position. It does not know that a view over a search depends on
 * the table, so a session keeps its plan of the view through {@code ALTER TABLE}, and would show
 * one column's values under another's name.
 */
final class CompiledColumns {
  /** By the name that the search was given. Each inner map is used by its own session alone. */
  private static final Map<SessionLocal, Map<String, CompiledColumns>> OF_SESSIONS =
      Collections.synchronizedMap(new WeakHashMap<>());

  // Not the columns themselves, which lead back to the session.
  private final String[] names;
  private final TypeInfo[] types;

  private CompiledColumns(Column[] columns) {
    names = Arrays.stream(columns).map(Column::getName).toArray(String[]::new);
    types = Arrays.stream(columns).map(Column::getType).toArray(TypeInfo[]::new);
  }

  /** Has the session's plans made anew if a table's columns have changed, this statement's too. */
  static void follow(SqlCall call, String table, Column[] columns) {
    SessionLocal session = call.session();
    Map<String, CompiledColumns> known = OF_SESSIONS.computeIfAbsent(session, s -> new HashMap<>());
    CompiledColumns compiled = known.get(table);
    if (compiled != null && !compiled.are(columns)) {
      known.remove(table);
      session.clearViewIndexCache();
      session.getDatabase().getNextModificationMetaId();
      if (!call.columnsOnly()) {
        // On this error H2 compiles and runs the statement again by itself.
        throw DbException.get(ErrorCode.CONCURRENT_UPDATE_1, table);
      }
    }
    if (call.columnsOnly()) {
      known.computeIfAbsent(table, name -> new CompiledColumns(columns));
    }
  }

  private boolean are(Column[] columns) {
    boolean same = columns.length == names.length;
    for (int i = 0; same && i < columns.length; i++) {
      same = names[i].equals(columns[i].getName()) && types[i].equals(columns[i].getType());
    }
    return same;
  }
}
