package org.clappinq.h2.internal.call;

import org.h2.api.ErrorCode;
import org.h2.command.Parser;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.table.Column;
import org.h2.table.Table;
import org.h2.util.HasSQL;
import org.h2.value.Value;
import org.h2.value.ValueNull;

/** Resolves names with H2's own parser, so that quotes, case and schemas mean what SQL means. */
public final class Names {
  private Names() {}

  /** Returns the table or view of that name, whatever the user's rights. */
  public static Table table(SessionLocal session, Value argument) {
    if (argument instanceof ValueNull) {
      throw new IllegalArgumentException(
          "The table's name is NULL or a parameter; write it into the statement, as in 'poi',"
              + " because H2 needs the table's columns to prepare it");
    }
    String name = Arguments.text("The table's name", argument);
    Parser parser = new Parser(session);
    try {
      Table table = parser.parseTableName(name);
      if (parser.getLastParseIndex() >= name.length()) {
        return table;
      }
    } catch (DbException e) {
      throwUnlessSyntaxError(e);
    }
    throw notAName("table", name);
  }

  /** Tests whether the name of a table is more than one identifier. */
  static boolean hasSchema(SessionLocal session, String name) {
    try {
      new Parser(session).parseColumnList("(" + name + ")", 0);
      return false;
    } catch (DbException e) {
      throwUnlessSyntaxError(e);
      return true;
    }
  }

  public static Column column(SessionLocal session, Table table, String name) {
    Parser parser = new Parser(session);
    try {
      if (parser.parseColumnList("(" + name + ")", 0) instanceof String[] names
          && names.length == 1
          && parser.getLastParseIndex() > name.length() + 1) {
        return table.getColumn(names[0]);
      }
    } catch (DbException e) {
      throwUnlessSyntaxError(e);
    }
    throw notAName("column", name);
  }

  /** Returns a name as a user would write it in a statement. */
  public static String sql(HasSQL named) {
    return named.getSQL(HasSQL.QUOTE_ONLY_WHEN_REQUIRED);
  }

  private static void throwUnlessSyntaxError(DbException e) {
    if (e.getErrorCode() != ErrorCode.SYNTAX_ERROR_1
        && e.getErrorCode() != ErrorCode.SYNTAX_ERROR_2) {
      throw e;
    }
  }

  private static IllegalArgumentException notAName(String kind, String name) {
    return new IllegalArgumentException(
        "'%s' is not the name of a %s; put a keyword or an unusual name in double quotes"
            .formatted(name, kind));
  }
}
