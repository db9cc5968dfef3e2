package org.clappinq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.database.SqlValues;
import org.clappinq.cli.output.OutputOptions;
import org.clappinq.cli.output.ResultWriter;
import org.clappinq.cli.terminal.Errors;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.h2.message.DbException;
import org.h2.util.ScriptReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code sql} command. */
@Command(
    name = "sql",
    description = {
      "Runs SQL and prints its results.",
      "Each statement is committed as it runs, and a script stops at its first error."
    },
    footer = {
      "  clappinq sql --db city \"SELECT name, knn_distance, known_radius FROM",
      "    CLAPPINQ('poi', ST_MakeEnvelope(24.93, 60.16, 24.95, 60.17, 4326), 5)\"",
      "  clappinq sql --db city --format geojson < query.sql"
    })
final class SqlCommand implements Callable<Integer> {
  private static final int BYTE_ORDER_MARK = 0xfeff;
  private static final String NOT_UTF_8 = "The script is not UTF-8 text; save it as UTF-8";

  @Parameters(
      paramLabel = "SQL",
      arity = "0..1",
      description = "Statements, separated by ';'. Without it, they come from standard input.")
  private @Nullable String sql;

  @Mixin private DatabaseOptions database = new DatabaseOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  private final Terminal terminal;

  SqlCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    boolean fromInput = sql == null || sql.equals("-");
    boolean typed = fromInput && terminal.isInteractive(Terminal.Stream.IN);
    try (Connection connection = database.open(terminal)) {
      if (typed) {
        terminal.note("End each statement with ';', and the session with Ctrl-D.");
      }
      ScriptReader script = new ScriptReader(fromInput ? input() : new StringReader(sql));
      int number = 0;
      for (String statement = next(script); statement != null; statement = next(script)) {
        number++;
        try {
          run(connection, statement);
        } catch (SQLException e) {
          if (typed) {
            Errors.report(e, terminal);
          } else if (number == 1) {
            throw e;
          } else {
            throw Failure.fault("Stopped at statement " + number + ": " + Errors.message(e));
          }
        }
      }
    }
    return 0;
  }

  private Reader input() throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(terminal.in(), UTF_8.newDecoder()));
    try {
      reader.mark(1);
      if (!terminal.isInteractive(Terminal.Stream.IN) && reader.read() != BYTE_ORDER_MARK) {
        reader.reset();
      }
    } catch (CharacterCodingException e) {
      throw Failure.fault(NOT_UTF_8);
    }
    return reader;
  }

  private static @Nullable String next(ScriptReader script) {
    try {
      return script.readStatement();
    } catch (DbException e) {
      if (e.getSQLException().getCause() instanceof CharacterCodingException) {
        throw Failure.fault(NOT_UTF_8);
      }
      throw e;
    }
  }

  private void run(Connection connection, String text) throws IOException, SQLException {
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(text.strip())) {
        print(statement.getResultSet());
      } else if (!connection.isClosed() && statement.getLargeUpdateCount() > 0) {
        terminal.note(Words.count(statement.getLargeUpdateCount(), "row") + " changed");
      }
    }
  }

  private void print(ResultSet rows) throws IOException, SQLException {
    try (ResultWriter writer = output.open(terminal, SqlValues.columns(rows.getMetaData()))) {
      while (rows.next()) {
        writer.write(SqlValues.row(rows));
      }
    }
  }
}
