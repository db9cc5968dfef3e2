package org.clappinq.cli.database;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.LongConsumer;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.h2.shared.PageCache;
import org.clappinq.h2.shared.Recovery;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a database, and the way from them to a connection. */
public final class DatabaseOptions {
  /** Holds the bearer token of an HTTP endpoint, for its server and its clients. */
  public static final String TOKEN_VARIABLE = "CLAPPINQ_TOKEN";

  private static final String PASSWORD_VARIABLE = "CLAPPINQ_PASSWORD";

  @Option(names = "--db", paramLabel = "PATH", description = "The H2 database in PATH.mv.db.")
  private @Nullable Path path;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "Instead of --db: any H2 database, such as one that `serve` prints. `track` and `audit` also take its HTTP URL.")
  private @Nullable String url;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description =
          "The database account (default: sa). Its password comes from "
              + PASSWORD_VARIABLE
              + " or a prompt.")
  private String user = "sa";

  private @Nullable String typedPassword;

  /** Returns the options that {@code --db PATH} alone would give. */
  public static DatabaseOptions of(Path path) {
    DatabaseOptions options = new DatabaseOptions();
    options.path = path;
    return options;
  }

  /** Returns the file that {@code --db} names; empty with {@code --url}. */
  public Optional<DatabaseFile> file() {
    if (path == null && url == null) {
      throw Failure.wrongCall("Name a database, with --db PATH or --url JDBC_URL");
    }
    if (path != null && url != null) {
      throw Failure.wrongCall("--db and --url each name a database; give only one of them");
    }
    return Optional.ofNullable(path).map(DatabaseFile::new);
  }

  /** Returns what {@code --url} names, if that is an HTTP endpoint. */
  public Optional<String> httpUrl() {
    return file().isPresent()
        ? Optional.empty()
        : Optional.ofNullable(url).filter(given -> given.matches("(?is)https?:.*"));
  }

  /** Connects to a database that exists, set up for searching. It may be called again. */
  public Connection open(Terminal terminal) throws SQLException {
    return open(terminal, Map.of());
  }

  /** Does the same, with further settings of H2's. */
  public Connection open(Terminal terminal, Map<String, String> extra) throws SQLException {
    Connection connection = connect(terminal, false, extra);
    PageCache.fitToHeap(connection);
    return connection;
  }

  /** Connects to a database, which is created empty if there is none. */
  public Connection openOrCreate(Terminal terminal) throws SQLException {
    return connect(terminal, true, Map.of());
  }

  private Connection connect(Terminal terminal, boolean create, Map<String, String> extra)
      throws SQLException {
    String target = file().map(DatabaseFile::url).orElseGet(this::checkedUrl);
    Properties settings = settings(target, create);
    Optional<String> known =
        terminal.variable(PASSWORD_VARIABLE).or(() -> Optional.ofNullable(typedPassword));
    try {
      settings.setProperty("PASSWORD", known.orElse(""));
      if (Recovery.hasCrashed(target, settings)) {
        terminal.note("The database was not closed; undoing the changes that were not committed.");
        // Undoing needs to write, which the extra settings may forbid.
        logIn(terminal, target, settings).close();
      }
      settings.putAll(extra);
      return logIn(terminal, target, settings);
    } catch (SQLException refused) {
      if (known.isPresent() || !wantsPassword(refused)) {
        throw explain(refused);
      }
      typedPassword = terminal.askPassword("Password for " + user + ": ").orElse(null);
      if (typedPassword == null) {
        throw explain(refused);
      }
      return connect(terminal, create, extra);
    }
  }

  private String checkedUrl() {
    String given = Objects.requireNonNull(url);
    if (!given.startsWith("jdbc:h2:")) {
      throw Failure.wrongCall(
          "--url takes an H2 URL, such as jdbc:h2:tcp://localhost:9092/city; give a file with --db");
    }
    if (sets(given, "PASSWORD")) {
      throw Failure.wrongCall(
          "Other users of this machine can read a password in --url; put it in "
              + PASSWORD_VARIABLE);
    }
    return given;
  }

  private Properties settings(String target, boolean create) {
    Properties settings = new Properties();
    settings.setProperty("USER", user);
    boolean inMemory = target.startsWith("jdbc:h2:mem:");
    boolean remote = target.startsWith("jdbc:h2:tcp:") || target.startsWith("jdbc:h2:ssl:");
    if (!create && !inMemory) {
      settings.setProperty("IFEXISTS", "TRUE");
    }
    if (!remote) {
      // H2 would copy each failed statement, with any position in it, to a file.
      settings.setProperty("TRACE_LEVEL_FILE", "0");
    }
    settings.keySet().removeIf(name -> sets(target, name.toString()));
    return settings;
  }

  private static Connection logIn(Terminal terminal, String target, Properties settings)
      throws SQLException {
    LongConsumer report =
        mended -> {
          if (mended > 0) {
            terminal.note("Mended " + mended + " entries that the crash had left half written.");
          }
        };
    try {
      return Recovery.connect(target, settings, report);
    } catch (SQLException e) {
      if (e.getErrorCode() != ErrorCode.ADMIN_RIGHTS_REQUIRED || sets(target, "INIT")) {
        throw e;
      }
      // The trace level takes effect as the file opens. H2 then repeats it as a SET statement,
      // which only an administrator may run; this lets the repetition fail.
      return Recovery.connect(target + ";IGNORE_UNKNOWN_SETTINGS=TRUE", settings, report);
    }
  }

  private static boolean sets(String target, String setting) {
    return target.toUpperCase(Locale.ROOT).contains(";" + setting + "=");
  }

  private static boolean wantsPassword(SQLException e) {
    return e.getErrorCode() == ErrorCode.WRONG_USER_OR_PASSWORD
        || e.getErrorCode() == ErrorCode.WRONG_PASSWORD_FORMAT;
  }

  private SQLException explain(SQLException e) {
    String name = file().map(file -> file.path().toString()).orElse(url);
    String message =
        switch (e.getErrorCode()) {
          case ErrorCode.DATABASE_NOT_FOUND_WITH_IF_EXISTS_1,
              ErrorCode.REMOTE_DATABASE_NOT_FOUND_1 ->
              "There is no database %s; check the name, or create it with `clappinq load`";
          case ErrorCode.DATABASE_ALREADY_OPEN_1 ->
              "Another process has %s open; stop it, or if it is a server, connect with --url";
          case ErrorCode.WRONG_USER_OR_PASSWORD ->
              "Wrong user name or password for %s; give them in --user and " + PASSWORD_VARIABLE;
          case ErrorCode.CONNECTION_BROKEN_1 ->
              "No H2 server answers at %s; check the address and that `clappinq serve` is running";
          case ErrorCode.FILE_CORRUPTED_1, ErrorCode.FILE_VERSION_ERROR_1 ->
              "%s is damaged or is no H2 2.4 database; restore a backup, or load the data again";
          case ErrorCode.FILE_ENCRYPTION_ERROR_1, ErrorCode.WRONG_PASSWORD_FORMAT ->
              "%s is encrypted; add ;CIPHER=AES to its --url, and put the file's password, a space"
                  + " and the user's password in "
                  + PASSWORD_VARIABLE;
          default -> null;
        };
    return message == null ? e : new SQLException(message.replace("%s", name), e.getSQLState(), e);
  }
}
