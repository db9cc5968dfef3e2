package org.clappinq.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Date;
import org.h2.api.ErrorCode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a client can and cannot do on one running server. */
class ReaderRightsTest {
  @TempDir static Path folder;

  private static Server server;

  @BeforeAll
  static void start() throws IOException, SQLException {
    Town.create(folder, "other");
    Path city =
        Town.create(
            folder,
            "city",
            "CREATE USER owner PASSWORD 'secret' ADMIN",
            "CREATE USER reader PASSWORD 'old' ADMIN",
            "GRANT ALL ON salaries TO reader",
            "CREATE ALIAS TEXT_OF FOR 'java.util.Objects.toString(java.lang.Object)'",
            "CREATE ALIAS FROM_GML FOR 'org.h2gis.functions.spatial.convert.ST_GeomFromGML.toGeometry'");
    server = Server.start(city, 0, "--table", "poi");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static String ask(Connection connection, String sql) throws SQLException {
    try (connection;
        Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return "";
      }
      ResultSet rows = statement.getResultSet();
      rows.next();
      return rows.getString(1);
    }
  }

  private static Connection owner() throws SQLException {
    return DriverManager.getConnection(server.url(), "owner", "secret");
  }

  private static int refusal(String url, String user, String password) {
    return assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> DriverManager.getConnection(url, user, password).close())
        .actual()
        .getErrorCode();
  }

  @Test
  void theReaderSearchesAndSeesWhatAnAdministratorChanges() throws SQLException {
    ask(owner(), "INSERT INTO poi VALUES (0, 'POINT(-5 -5)')");

    assertThat(server.url()).matches("jdbc:h2:tcp://127.0.0.1:\\d+/city");
    assertThat(ask(server.reader(), "SELECT pk FROM CLAPPINQ('poi', 'POINT(-5 -5)', 1)"))
        .isEqualTo("0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM salaries",
        "SELECT * FROM KNN('stops', 'POINT(0 0)', 1)",
        "SELECT * FROM KNN_JOIN('poi', 'stops', 1)",
        "SELECT * FROM ST_Explode('stops')",
        "INSERT INTO poi VALUES (-1, NULL)",
        "UPDATE poi SET the_geom = NULL",
        "DELETE FROM poi",
        "TRUNCATE TABLE poi",
        "DROP TABLE poi",
        "ALTER TABLE poi ADD COLUMN x INT",
        "CREATE TABLE mine(x INT)",
        "CREATE LOCAL TEMPORARY TABLE mine(x INT)",
        "CREATE VIEW mine AS SELECT 1",
        "CREATE ALIAS mine FOR 'java.lang.Math.random'",
        "CREATE USER mine PASSWORD 'x'",
        "GRANT SELECT ON salaries TO reader",
        "CALL UpdateGeometrySRID('poi', 'the_geom', 4326)",
        "CALL CLAPPINQ_INDEX('poi')",
        "CALL CLAPPINQ_REORDER('poi')",
        "CALL CLAPPINQ_LOAD('PUBLIC', 'POI', 'POI', 'APPEND')",
        "CALL FILE_READ('FOLDER/city.mv.db')",
        "CALL CSVWRITE('FOLDER/out.csv', 'SELECT 1')",
        "SCRIPT TO 'FOLDER/out.sql'",
        "BACKUP TO 'FOLDER/out.zip'",
        "SET TRACE_LEVEL_FILE 3",
        "SET EXCLUSIVE 1",
        "SHUTDOWN"
      })
  void theReaderMayNot(String sql) {
    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> ask(server.reader(), sql.replace("FOLDER", folder.toString())))
        .withMessageContaining("right");
  }

  @Test
  void aUrlRunsItsSettingsWithTheReadersRights() {
    assertThat(refusal(server.url() + ";INIT=CREATE TABLE mine(x INT)", "reader", Server.PASSWORD))
        .isEqualTo(ErrorCode.ADMIN_RIGHTS_REQUIRED);
  }

  @Test
  void aUrlCannotHaveTheFileOpenedAgain() {
    assertThat(refusal(server.url() + ";OPEN_NEW=TRUE", "reader", Server.PASSWORD))
        .isEqualTo(ErrorCode.REMOTE_DATABASE_NOT_FOUND_1);
  }

  @Test
  void xmlOpensNoFile() throws IOException, SQLException {
    Path file = Files.writeString(folder.resolve("position.txt"), "1,2");
    String call = "CALL FROM_GML('%s<Point><coordinates>%s</coordinates></Point>')";
    String entity = "<!DOCTYPE Point [<!ENTITY e SYSTEM \"" + file.toUri() + "\">]>";

    assertThatExceptionOfType(SQLException.class)
        .isThrownBy(() -> ask(server.reader(), call.formatted(entity, "&e;")))
        .withMessageContaining("accessExternalDTD");
  }

  @Test
  void noJavaObjectIsDeserialised() throws SQLException {
    try (Connection connection = server.reader();
        PreparedStatement call = connection.prepareStatement("CALL TEXT_OF(?)")) {
      call.setObject(1, new Date(0), Types.JAVA_OBJECT);

      assertThatExceptionOfType(SQLException.class)
          .isThrownBy(call::execute)
          .withMessageContaining("REJECTED");
    }
  }

  @Test
  void oneReaderCannotShutTheOthersOut() throws SQLException {
    ask(server.reader(), "SET PASSWORD 'mine'");

    assertThat(ask(server.reader(), "SELECT CURRENT_USER")).isEqualTo("READER");
  }

  @Test
  void anAdministratorWithAnEmptyPasswordIsShutOut() {
    assertThat(refusal(server.url(), "sa", "")).isEqualTo(ErrorCode.WRONG_USER_OR_PASSWORD);
    assertThat(server.log())
        .content()
        .contains("empty password: SA")
        .doesNotContain(Server.PASSWORD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"FOLDER/other", "FOLDER/city", "FOLDER/new", "mem:new", "mem:management_db_PORT"})
  void noOtherNameReachesOrCreatesADatabase(String name) {
    String path = name.replace("FOLDER", folder.toString()).replace("PORT", "" + server.port());

    assertThat(refusal(server.url().replaceFirst("city$", "") + path, "sa", ""))
        .isEqualTo(ErrorCode.WRONG_USER_OR_PASSWORD);
    assertThat(folder.resolve("new.mv.db")).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void thePortIsTakenOnOneAddressAlone() throws IOException {
    try (ServerSocket beside =
        new ServerSocket(server.port(), 1, InetAddress.getByName("127.0.0.2"))) {
      assertThat(beside.isBound()).isTrue();
    }
  }
}
