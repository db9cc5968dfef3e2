package org.clappinq.cli.serve;

import java.sql.SQLException;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.h2.shared.ServedDatabase;
import org.h2.api.ErrorCode;
import picocli.CommandLine.Option;

/** The options that say where H2's own server listens. */
final class JdbcListener {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The TCP port for JDBC (default: 9092; 0 for any free one).")
  private int port = 9092;

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "The address for JDBC (default: 127.0.0.1, this machine alone).")
  private String listen = "127.0.0.1";

  /** Checks the options and hands them to H2, which reads its address once, when first used. */
  ListenAddress prepare() {
    ListenAddress where = ListenAddress.of("--listen", listen, "--port", port);
    System.setProperty("h2.bindAddress", where.address().getHostAddress());
    return where;
  }

  /** Starts listening, and returns the JDBC URL. */
  static String start(ServedDatabase database, ListenAddress where, boolean tls, String name)
      throws SQLException {
    try {
      String address = where.address().getHostAddress();
      int bound = database.listen(address, where.port(), tls, name, ReaderAccount.NAME);
      return "jdbc:h2:" + (tls ? "ssl" : "tcp") + "://" + where.host() + ":" + bound + "/" + name;
    } catch (SQLException e) {
      if (e.getErrorCode() == ErrorCode.EXCEPTION_OPENING_PORT_2 && e.getCause() != null) {
        throw Failure.fault(
            "Cannot listen on %s, port %s: %s; choose another --port or --listen"
                .formatted(where.name(), where.port(), e.getCause().getMessage()));
      }
      throw e;
    }
  }
}
