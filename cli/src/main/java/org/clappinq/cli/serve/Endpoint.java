package org.clappinq.cli.serve;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.sql.SQLException;
import java.util.Collections;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.h2.shared.ServedDatabase;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the server listens, and whether it speaks TLS. */
final class Endpoint {
  private static final String KEYSTORE_PASSWORD = "CLAPPINQ_KEYSTORE_PASSWORD";
  private static final int MAX_PORT = 65_535;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The TCP port (default: 9092; 0 for any free one).")
  private int port = 9092;

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: 127.0.0.1, this machine alone).")
  private String listen = "127.0.0.1";

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description =
          "Speak TLS, with the key in this PKCS #12 file. Its password comes from "
              + KEYSTORE_PASSWORD
              + ".")
  private @Nullable Path keystore;

  /** Checks the options and hands them to H2, which reads its address once, when first used. */
  InetAddress prepare(Terminal terminal) {
    if (port < 0 || port > MAX_PORT) {
      throw Failure.wrongCall("--port must be from 0 to " + MAX_PORT + ", but is " + port);
    }
    InetAddress address;
    try {
      address = InetAddress.getByName(listen);
    } catch (UnknownHostException e) {
      throw Failure.wrongCall("--listen needs an address of this machine, but got " + listen);
    }
    if (keystore != null) {
      String password = terminal.variable(KEYSTORE_PASSWORD).orElse("");
      checkHoldsKey(keystore, password);
      System.setProperty("javax.net.ssl.keyStore", keystore.toString());
      System.setProperty("javax.net.ssl.keyStorePassword", password);
    }
    System.setProperty("h2.bindAddress", address.getHostAddress());
    return address;
  }

  /** Otherwise the server would start, and fail every handshake. */
  private static void checkHoldsKey(Path file, String password) {
    String problem = "it holds no private key";
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
      for (String alias : Collections.list(store.aliases())) {
        if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
          return;
        }
      }
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      problem = String.valueOf(e.getMessage());
    }
    throw Failure.fault(
        "Cannot use the keystore %s: %s; check the file and %s"
            .formatted(file, problem, KEYSTORE_PASSWORD));
  }

  /** Starts listening, and returns the JDBC URL. */
  String open(ServedDatabase database, InetAddress address, String name) throws SQLException {
    boolean tls = keystore != null;
    try {
      int bound = database.listen(address.getHostAddress(), port, tls, name, ReaderAccount.NAME);
      return "jdbc:h2:" + (tls ? "ssl" : "tcp") + "://" + host(address) + ":" + bound + "/" + name;
    } catch (SQLException e) {
      if (e.getErrorCode() == ErrorCode.EXCEPTION_OPENING_PORT_2 && e.getCause() != null) {
        throw Failure.fault(
            "Cannot listen on %s, port %s: %s; choose another --port or --listen"
                .formatted(listen, port, e.getCause().getMessage()));
      }
      throw e;
    }
  }

  /** Tests whether cloaks and rows would cross a network unencrypted. */
  boolean isExposed(InetAddress address) {
    return keystore == null && !address.isLoopbackAddress();
  }

  private String host(InetAddress address) {
    if (address.isAnyLocalAddress() || listen.isEmpty()) {
      return "localhost";
    }
    boolean bareLiteral = address instanceof Inet6Address && listen.matches("[^\\[]*:.*");
    return bareLiteral ? "[" + listen + "]" : listen;
  }
}
