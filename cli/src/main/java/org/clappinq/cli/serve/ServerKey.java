package org.clappinq.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that makes JDBC and HTTP speak TLS. */
final class ServerKey {
  private static final String PASSWORD_VARIABLE = "CLAPPINQ_KEYSTORE_PASSWORD";

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description =
          "Speak TLS, with the key in this PKCS #12 file. Its password comes from "
              + PASSWORD_VARIABLE
              + ".")
  private @Nullable Path keystore;

  /** Reads the key, if there is one. H2 finds it through properties of the process. */
  Optional<SSLContext> prepare(Terminal terminal) {
    if (keystore == null) {
      return Optional.empty();
    }
    String password = terminal.variable(PASSWORD_VARIABLE).orElse("");
    SSLContext tls;
    try {
      tls = read(keystore, password.toCharArray());
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw Failure.fault(
          "Cannot use the keystore %s: %s; check the file and %s"
              .formatted(keystore, e.getMessage(), PASSWORD_VARIABLE));
    }
    System.setProperty("javax.net.ssl.keyStore", keystore.toString());
    System.setProperty("javax.net.ssl.keyStorePassword", password);
    return Optional.of(tls);
  }

  private static SSLContext read(Path file, char[] password)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(file.toFile(), password);
    boolean holdsKey = false;
    for (String alias : Collections.list(store.aliases())) {
      holdsKey |= store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class);
    }
    if (!holdsKey) {
      // Otherwise the server would start, and fail every handshake.
      throw new IOException("it holds no private key");
    }
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    return tls;
  }
}
