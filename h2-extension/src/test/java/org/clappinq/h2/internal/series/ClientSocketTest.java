package org.clappinq.h2.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.SocketException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.clappinq.h2.TestDatabase;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;

public class ClientSocketTest {
  /** Called through SQL, and so on the server's thread. */
  public static boolean sendsAtOnce() throws SocketException {
    return Objects.requireNonNull(ClientSocket.find()).getTcpNoDelay();
  }

  @Test
  void aPackedAnswerSwitchesDelayOffForItsOwnConnection() throws SQLException {
    Server server = Server.createTcpServer("-tcpPort", "0").start();
    String url = "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/mem:sockets";
    try (TestDatabase local = TestDatabase.create("jdbc:h2:mem:sockets", "");
        TestDatabase asking = TestDatabase.open(url, "");
        TestDatabase other = TestDatabase.open(url, "")) {
      local.createPoints("poi", 0, List.of(new double[] {1, 2}));
      local.execute("CREATE ALIAS AT_ONCE FOR '" + getClass().getName() + ".sendsAtOnce'");

      asking.rows("SELECT CLAPPINQ_PACKED(?, 'POINT (0 0)', 1)", "poi");

      assertThat(asking.column("SELECT AT_ONCE()")).containsExactly(true);
      assertThat(other.column("SELECT AT_ONCE()")).containsExactly(false);
    } finally {
      server.stop();
    }
  }
}
