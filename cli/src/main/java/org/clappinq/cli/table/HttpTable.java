package org.clappinq.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLException;
import org.clappinq.cli.database.DatabaseOptions;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Provider;
import org.clappinq.client.TableLayout;
import org.clappinq.client.shared.Cancellation;

/**
 * A table behind {@code serve --http}. A call that fails waits for the server to come back, so a
 * restart changes no answer. After one wait in vain, calls fail at once until it answers again.
 */
final class HttpTable extends SearchedTable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration LAST_TRY = Duration.ofSeconds(10);
  private static final long PAUSE_MILLIS = 250;

  private final String server;
  private final Terminal terminal;
  private final Provider provider;
  private volatile boolean answering;

  HttpTable(String server, Terminal terminal, String table) {
    this.server = server;
    this.terminal = terminal;
    String id = URLEncoder.encode(table.replace("\"", ""), UTF_8).replace("+", "%20");
    try {
      URI url = URI.create(server.replaceAll("/+$", "") + "/collections/" + id);
      provider =
          terminal
              .variable(DatabaseOptions.TOKEN_VARIABLE)
              .map(token -> Provider.http(url, token))
              .orElseGet(() -> Provider.http(url));
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(
          "--url takes a server's URL, such as http://127.0.0.1:8080, and "
              + DatabaseOptions.TOKEN_VARIABLE
              + " its token, if it has one");
    }
  }

  @Override
  public MovingKnn.Builder client() {
    return super.client().timeout(PATIENCE.plus(LAST_TRY));
  }

  @Override
  public List<String> connect() throws IOException {
    try {
      return call(Provider::layout)
          .map(TableLayout::columns)
          .orElseThrow(() -> Failure.fault("The server does not say which columns the table has"));
    } catch (IOException e) {
      throw new IOException(
          "No Clappinq server answers at %s: %s; %s".formatted(server, e.getMessage(), advice(e)),
          e);
    }
  }

  private static String advice(IOException fault) {
    if (fault instanceof SSLException) {
      return "check that it serves https, and that Java trusts its certificate for this name";
    }
    return String.valueOf(fault.getMessage()).contains("HTTP status 503")
        ? "it is there, so try again later"
        : "check the address and that `clappinq serve --http` is running";
  }

  @Override
  <T> T call(Call<T> call) throws IOException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (int attempt = 1; ; attempt++) {
      try {
        T result = call.on(provider);
        answering = true;
        return result;
      } catch (IOException fault) {
        if (Cancellation.isCallCancelled()) {
          throw fault;
        }
        if (!answering || System.nanoTime() - deadline > 0) {
          answering = false;
          throw fault;
        }
        if (attempt == 1) {
          terminal.note(
              "Waiting up to %d seconds for the server: %s"
                  .formatted(PATIENCE.toSeconds(), fault.getMessage()));
        }
        pause();
      }
    }
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  @Override
  String name() {
    return provider.tableName();
  }

  @Override
  public void close() {}
}
