package org.clappinq.cli.serve;

import java.io.IOException;
import java.io.ObjectInputFilter;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLContext;
import javax.sql.DataSource;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.h2.shared.ServedDatabase;
import org.clappinq.http.Endpoint;
import org.h2.jdbcx.JdbcConnectionPool;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code serve} command. */
@Command(
    name = "serve",
    description = {
      "Serves a database to read-only clients.",
      "Prints the JDBC URL once it listens, and then any HTTP URL. JDBC clients log in as reader, with the password in "
          + ServeCommand.READER_PASSWORD
          + " or a random one that is shown once. Accounts with an empty password are shut out."
    },
    footer = "  clappinq serve --db city --table poi --filter-column category --http 8080")
public final class ServeCommand implements Callable<Integer> {
  static final String READER_PASSWORD = "CLAPPINQ_READER_PASSWORD";

  private static final int PASSWORD_BYTES = 16;
  private static final long WATCH_MILLIS = 250;

  private final Terminal terminal;

  @Mixin private DatabaseOptions database = new DatabaseOptions();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description =
          "A table that clients may query; repeatable (default: all with a spatial index).")
  private List<String> tables = new ArrayList<>();

  @Mixin private JdbcListener jdbc = new JdbcListener();
  @Mixin private ServerKey key = new ServerKey();
  @Mixin private HttpListener http = new HttpListener();

  private volatile boolean stopping;

  public ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws SQLException, IOException, InterruptedException {
    Optional<String> given = terminal.variable(READER_PASSWORD);
    if (given.filter(String::isEmpty).isPresent()) {
      throw Failure.wrongCall(READER_PASSWORD + " is empty; set it, or unset it for a random one");
    }
    String password = given.orElseGet(ServeCommand::randomPassword);
    Optional<ListenAddress> httpAddress = http.address();
    ListenAddress jdbcAddress = jdbc.prepare();
    Optional<SSLContext> tls = key.prepare(terminal);
    try (Connection admin = database.open(terminal, ServedDatabase.SETTINGS)) {
      ServedDatabase served = new ServedDatabase(admin);
      ReaderAccount reader = new ReaderAccount(admin);
      reader.checkDatabase();
      List<String> readable = readableTables(served, reader);
      reader.create(password, readable);
      List<String> locked = served.lockEmptyPasswords();
      distrustArguments();
      // HTTP logs in first: after that, a JDBC client could change the password under it.
      String httpUrl = "";
      if (httpAddress.isPresent()) {
        Endpoint endpoint = http.endpoint(readerPool(admin, password), readable, terminal);
        httpUrl = HttpListener.start(endpoint, httpAddress.get(), tls) + "\n";
      }
      String url = JdbcListener.start(served, jdbcAddress, tls.isPresent(), name(admin));
      Thread stop = new Thread(() -> stop(admin), "clappinq-stop");
      Runtime.getRuntime().addShutdownHook(stop);

      terminal.note("The account reader may query " + String.join(", ", readable));
      if (given.isEmpty()) {
        terminal.note("Its password, shown only this once: " + password);
      }
      if (!locked.isEmpty()) {
        terminal.note("Shut out for an empty password: " + String.join(", ", locked));
      }
      if (tls.isEmpty()
          && (jdbcAddress.isOnNetwork()
              || httpAddress.filter(ListenAddress::isOnNetwork).isPresent())) {
        terminal.note("Warning: without --keystore, the network can read every cloak and answer");
      }
      try {
        terminal.out().append(url).append('\n').append(httpUrl).flush();
        return watch(admin, stop);
      } finally {
        if (!stopping) {
          Runtime.getRuntime().removeShutdownHook(stop);
        }
      }
    }
  }

  private List<String> readableTables(ServedDatabase served, ReaderAccount reader)
      throws SQLException {
    List<String> quoted = new ArrayList<>();
    for (String table : tables) {
      quoted.add(served.quotedName(table));
    }
    if (quoted.isEmpty()) {
      quoted.addAll(reader.spatialTables());
    }
    if (quoted.isEmpty()) {
      throw Failure.fault("No table has a spatial index; make one with `clappinq load`");
    }
    return quoted;
  }

  /** HTTP calls have the rights of reader, and a connection for each worker and for /health. */
  private static DataSource readerPool(Connection admin, String password) throws SQLException {
    String url = admin.getMetaData().getURL() + ";IFEXISTS=TRUE";
    JdbcConnectionPool pool = JdbcConnectionPool.create(url, ReaderAccount.NAME, password);
    pool.setMaxConnections(HttpListener.WORKERS + 1);
    List<Connection> opened = new ArrayList<>();
    while (opened.size() < pool.getMaxConnections()) {
      opened.add(pool.getConnection());
    }
    for (Connection connection : opened) {
      connection.close();
    }
    return pool;
  }

  /** The name in the URL: the file's, less anything that a URL could trip over. */
  private String name(Connection admin) throws SQLException {
    String name =
        database.file().isPresent()
            ? String.valueOf(database.file().get().name().getFileName())
            : admin.getCatalog().toLowerCase(Locale.ROOT);
    return name.replaceAll("[^\\w.-]", "_");
  }

  private static String randomPassword() {
    byte[] bytes = new byte[PASSWORD_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /**
   * Any account can call any function. In a database with all of H2GIS, {@code ST_GeomFromGML}
   * would fetch the files that its XML names, and H2 deserialises a {@code JAVA_OBJECT} that is
   * passed to a Java function.
   */
  private static void distrustArguments() {
    System.setProperty("javax.xml.accessExternalDTD", "");
    if (ObjectInputFilter.Config.getSerialFilter() == null) {
      ObjectInputFilter.Config.setSerialFilter(unused -> ObjectInputFilter.Status.REJECTED);
    }
  }

  /** A server whose database has closed must end, so that whatever supervises it restarts it. */
  private int watch(Connection admin, Thread stop) throws SQLException, InterruptedException {
    while (!admin.isClosed()) {
      Thread.sleep(WATCH_MILLIS);
    }
    if (stopping) {
      stop.join();
      return 0;
    }
    throw Failure.fault(
        "The database closed, by SHUTDOWN or for want of memory or disk space; start again");
  }

  /**
   * Ends the clients' sessions, closes the file, and exits with 0 in place of the signal's code.
   */
  private void stop(Connection admin) {
    stopping = true;
    int exitCode = 0;
    try (Statement statement = admin.createStatement()) {
      statement.execute("SHUTDOWN");
    } catch (SQLException e) {
      terminal.note("clappinq: The database did not close cleanly: " + e.getMessage());
      exitCode = Failure.FAULT;
    }
    Runtime.getRuntime().halt(exitCode);
  }
}
