package org.clappinq.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.cli.Cli.clappinq;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.clappinq.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How a server starts, refuses to, and stops. */
@Timeout(300)
class ServeCommandTest {
  private static final String OWNER = "CREATE USER owner PASSWORD 'secret' ADMIN";

  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void sigtermClosesTheDatabaseCleanlyAndLeavesItAsItsOwnerKnowsIt() throws Exception {
    Path city = Town.create(folder, "city", OWNER);
    try (Server server = Server.start(Map.of(), city, 0)) {
      String password = Files.readString(server.log()).replaceAll("(?s).*once: (\\w+).*", "$1");
      assertThat(password).hasSize(32);
      run(server, "reader", password, "SELECT * FROM poi, stops LIMIT 1");
      Connection left = DriverManager.getConnection(server.url(), "owner", "secret");
      left.createStatement().execute("CREATE TABLE notes AS SELECT 1 AS x");
      left.setAutoCommit(false);
      left.createStatement().execute("DELETE FROM poi WHERE pk < 100");

      server.signal("TERM");

      assertThat(server.process().waitFor()).isZero();
      assertThat(server.log()).content().doesNotContain("clappinq:", "Exception");
    }
    assertThat(clappinq("sql", "--db", city, "SELECT COUNT(*) FROM poi, notes").succeeded().lines())
        .endsWith("1000");
    assertThat(clappinq("sql", "--db", city, "SCRIPT NODATA").succeeded().out())
        .contains("NOTES")
        .doesNotContain("PlainTables");
  }

  @Test
  void theServerEndsWhenItsDatabaseCloses() throws Exception {
    try (Server server = Server.start(Town.create(folder, "city", OWNER), 0)) {
      new Cli()
          .variable("CLAPPINQ_PASSWORD", "secret")
          .run("sql", "--url", server.url(), "--user", "owner", "SHUTDOWN");

      assertThat(server.process().waitFor()).isOne();
      assertThat(server.log()).content().contains("clappinq: The database closed");
    }
  }

  private static void run(Server server, String user, String password, String sql)
      throws SQLException {
    try (Connection connection = DriverManager.getConnection(server.url(), user, password);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Test
  void fileFunctionsAndPublicRightsAreRefusedUntilThePrintedStatementsAreRun() throws Exception {
    Path city =
        Town.create(
            folder,
            "city",
            "CREATE ALIAS \"my export\" FOR 'org.h2gis.functions.io.geojson.GeoJsonWrite.exportTable'",
            "GRANT INSERT, DELETE ON poi TO PUBLIC",
            "GRANT UPDATE ON SCHEMA PUBLIC TO PUBLIC",
            "CREATE ROLE editors",
            "GRANT editors TO PUBLIC");

    for (String danger : List.of("download files", "PUBLIC's roles")) {
      String message = clappinq("serve", "--db", city, "--port", 0).failed(1, danger).err();
      new Cli()
          .input(message.substring(message.indexOf('\n')))
          .run("sql", "--db", city)
          .succeeded();
    }

    try (Connection connection = Town.open(city)) {
      new ReaderAccount(connection).checkDatabase();
    }
  }

  @Test
  void aWrongCallNamesItsCause() throws IOException, SQLException {
    Path city = Town.create(folder, "city");
    Town.open(folder.resolve("plain")).close();

    clappinq("serve", "--db", folder.resolve("none")).failed(1, "no database");
    clappinq("serve", "--db", folder.resolve("plain")).failed(1, "`clappinq load`");
    clappinq("serve", "--db", city, "--table", "poj").failed(1, "POJ");
    clappinq("serve", "--db", city, "--table", "poi TO PUBLIC; --").failed(1, "not the name");
    clappinq("serve", "--db", city, "--port", 70_000).failed(2, "--port");
    clappinq("serve", "--db", city, "--keystore", folder.resolve("none")).failed(1, "keystore");
    new Cli()
        .variable(ServeCommand.READER_PASSWORD, "")
        .run("serve", "--db", city)
        .failed(2, "is empty");
    assertThat(folder.resolve("none.mv.db")).doesNotExist();
  }

  @Test
  void aPortInUseIsOneClearError() throws Exception {
    Path city = Town.create(folder, "city");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      Process process = Cli.process("serve", "--db", city, "--port", taken.getLocalPort()).start();

      assertThat(process.errorReader().lines()).singleElement().asString().contains("--port");
      assertThat(process.waitFor()).isOne();
    }
  }

  @Test
  void withAKeystoreItSpeaksTls() throws Exception {
    Path keys = folder.resolve("server.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    ProcessBuilder generate = new ProcessBuilder(keytool, "-genkeypair", "-keystore", "" + keys);
    generate.command().addAll(List.of("-keyalg", "EC", "-dname", "CN=db", "-storepass", "secret"));
    assertThat(generate.start().waitFor()).isZero();
    Map<String, String> variables =
        Map.of(ServeCommand.READER_PASSWORD, "r", "CLAPPINQ_KEYSTORE_PASSWORD", "secret");

    try (Server server =
        Server.start(variables, Town.create(folder, "city"), 0, "--keystore", keys)) {
      ProcessBuilder client =
          Cli.process("sql", "--url", server.url(), "--user", "reader", "SELECT COUNT(*) FROM poi");
      client.environment().put("CLAPPINQ_PASSWORD", "r");
      for (String store : List.of("trustStore", "keyStore")) {
        client.command().add(1, "-Djavax.net.ssl." + store + "=" + keys);
        client.command().add(1, "-Djavax.net.ssl." + store + "Password=secret");
      }

      assertThat(server.url()).startsWith("jdbc:h2:ssl:");
      assertThat(client.redirectErrorStream(true).start().inputReader().lines()).endsWith("1000");
    }
  }
}
