package org.clappinq.bench.support;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.postgresql.PGConnection;

/** A throwaway PostgreSQL cluster with PostGIS, on loopback, set up to be as fast as it can. */
public final class PostGis implements AutoCloseable {
  private static final Path DEBIAN_PROGRAMS = Path.of("/usr/lib/postgresql/15/bin");
  private static final Path DEBIAN_EXTENSION =
      Path.of("/usr/share/postgresql/15/extension/postgis.control");

  /** All the data stays in its buffers, and a prepared statement is planned once. */
  private static final String SETTINGS =
      "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c shared_buffers=2GB"
          + " -c maintenance_work_mem=512MB -c work_mem=64MB -c max_wal_size=4GB"
          + " -c wal_level=minimal -c max_wal_senders=0 -c autovacuum=off -c jit=off"
          + " -c random_page_cost=1.1 -c plan_cache_mode=force_generic_plan";

  private final Scratch scratch;
  private final Connection connection;

  /** The server is no child of this process, and would outlive a Ctrl-C. */
  private final Thread stopper = new Thread(this::stop);

  private PostGis() throws IOException, SQLException {
    scratch = Scratch.create();
    if (isRoot()) {
      UserPrincipalLookupService users = FileSystems.getDefault().getUserPrincipalLookupService();
      Files.setOwner(scratch.folder(), users.lookupPrincipalByName("postgres"));
    }
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    run("initdb", "--username=bench", "--auth=trust", "--no-sync", "--locale=C", "--encoding=UTF8");
    run("pg_ctl", "start", "--wait", "--log=log", "-o", SETTINGS + " -p " + port);
    Runtime.getRuntime().addShutdownHook(stopper);
    connection =
        DriverManager.getConnection("jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=bench");
    execute("CREATE EXTENSION postgis");
  }

  /** Starts a cluster, or says on standard error that PostGIS is not installed. */
  public static Optional<PostGis> start() throws IOException, SQLException {
    if (!Files.exists(DEBIAN_EXTENSION)) {
      System.err.println("PostGIS is skipped: install Debian's postgresql-15-postgis-3");
      return Optional.empty();
    }
    return Optional.of(new PostGis());
  }

  /** Returns the one connection. */
  public Connection connection() {
    return connection;
  }

  /** Runs one or more statements. */
  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Replaces a table (pk, name, geom) by the points, with a GiST index, clustered and analysed. */
  public void load(String table, DataSet data) throws SQLException, IOException {
    StringBuilder rows = new StringBuilder();
    int key = 0;
    for (double[] point : data.points()) {
      rows.append(++key + "\tplace " + key + "\tPOINT(" + point[0] + " " + point[1] + ")\n");
    }
    load(table, "pk int, name text, geom geometry(Point)", rows.toString());
  }

  /** Does the same for other columns, one of them geom, and rows in the text form of COPY. */
  public void load(String table, String columns, String rows) throws SQLException, IOException {
    execute("DROP TABLE IF EXISTS %1$s; CREATE TABLE %1$s(%2$s)".formatted(table, columns));
    connection
        .unwrap(PGConnection.class)
        .getCopyAPI()
        .copyIn("COPY " + table + " FROM STDIN", new StringReader(rows));
    execute(
        "CREATE INDEX %1$s_gist ON %1$s USING gist(geom); CLUSTER %1$s USING %1$s_gist"
            .formatted(table));
    execute("VACUUM (FREEZE, ANALYZE) " + table);
    execute("CHECKPOINT");
  }

  private static boolean isRoot() {
    return "root".equals(System.getProperty("user.name"));
  }

  private void run(String program, String... arguments) throws IOException {
    // PostgreSQL refuses to run as root.
    List<String> command =
        new ArrayList<>(isRoot() ? List.of("runuser", "-u", "postgres", "--") : List.of());
    command.add(DEBIAN_PROGRAMS.resolve(program).toString());
    command.add("--pgdata=data");
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command)
            .directory(scratch.folder().toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(program + " failed: " + output);
    }
  }

  private void stop() {
    try {
      run("pg_ctl", "stop", "--wait", "--mode=immediate");
      scratch.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws SQLException {
    Runtime.getRuntime().removeShutdownHook(stopper);
    connection.close();
    stop();
  }
}
