package org.clappinq.http;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.clappinq.client.shared.Cancellation;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.http.internal.Admission;
import org.clappinq.http.internal.Gate;
import org.clappinq.http.internal.PublishedTable;
import org.clappinq.http.internal.Responder;
import org.clappinq.http.internal.Router;
import org.jspecify.annotations.Nullable;

/**
 * Answers HTTP requests for some tables, in any server: that passes each request to {@link #call},
 * and sends the {@link Reply}. Thread-safe.
 *
 * <pre>{@code
 * Endpoint endpoint =
 *     Endpoint.of(Publication.of("poi", Provider.jdbc(pool, "poi")).filterColumns("category")).build();
 * Reply reply = endpoint.call("GET", "/collections", null, request::getHeader).reply();
 * }</pre>
 */
public final class Endpoint {
  private final Responder responder;
  private final int maxCalls;

  private Endpoint(Responder responder, int maxCalls) {
    this.responder = responder;
    this.maxCalls = maxCalls;
  }

  /** Starts on some tables. */
  public static Builder of(Publication... tables) {
    return new Builder(List.of(tables));
  }

  /**
   * Takes a request, and does nothing with it yet.
   *
   * @param path from where the endpoint is mounted, still percent-encoded
   * @param query what follows the question mark, still percent-encoded; null if there is none
   * @param headers gives a header's value by its name, or null
   */
  public Call call(
      String method,
      String path,
      @Nullable String query,
      Function<String, @Nullable String> headers) {
    return new Call(
        new Responder.Incoming(
            method,
            path,
            Objects.requireNonNullElse(query, ""),
            name -> Objects.requireNonNullElse(headers.apply(name), "")));
  }

  /** Returns how many calls it takes at once, each of which needs a thread of the server's. */
  public int maxCalls() {
    return maxCalls;
  }

  /** One request. */
  public final class Call {
    private final Responder.Incoming request;
    private final Cancellation cancellation = new Cancellation();

    private Call(Responder.Incoming request) {
      this.request = request;
    }

    /** Works out the reply on this thread. A request that fails gets a reply too. */
    public Reply reply() {
      Responder.Outgoing reply = responder.respond(request, cancellation);
      return new Reply(reply.status(), Map.copyOf(reply.headers()), reply.body());
    }

    /** Stops the database's work, from any thread: for a server that sees the client go. */
    public void cancel() {
      cancellation.cancel();
    }
  }

  /** The settings. */
  public static final class Builder {
    /** The answers at work, with their copies, then take half the heap at most. */
    private static final int HEAP_SHARE_PER_WORKER = 8;

    private final List<Publication> tables;
    private Optional<String> token = Optional.empty();
    private List<String> origins = List.of();
    private Duration cacheTime = Duration.ofMinutes(1);
    private int maxRows = 50_000;
    private int maxCalls = 256;
    private int workers = Math.max(4, Runtime.getRuntime().availableProcessors());
    private Consumer<Exception> faults = Builder::log;

    private Builder(List<Publication> tables) {
      this.tables = tables;
    }

    /** Has every request but {@code /health} carry this bearer token. Give all users the same. */
    public Builder token(String token) {
      if (!token.matches("[!-~]+")) {
        throw new IllegalArgumentException("A token is ASCII text with no spaces, and not empty");
      }
      this.token = Optional.of(token);
      return this;
    }

    /** Lets pages of these sites ask from a browser: {@code https://example.org}, or {@code *}. */
    public Builder allowOrigins(String... origins) {
      for (String origin : origins) {
        if (!origin.matches("\\*|[a-z][a-z0-9+.-]*://[!-~&&[^/A-Z]]+")) {
          throw new IllegalArgumentException(
              "An origin is * or like https://example.org, in lower case and with no path, but is "
                  + origin);
        }
      }
      this.origins = List.of(origins);
      return this;
    }

    /** Sets for how long a cache may answer without asking. The default is a minute. */
    public Builder cacheTime(Duration time) {
      if (time.isNegative()) {
        throw new IllegalArgumentException("The time in a cache cannot be negative");
      }
      cacheTime = time;
      return this;
    }

    /** Sets the most rows in one answer, up to 1,000,000. The default is 50,000. */
    public Builder maxRows(int rows) {
      maxRows = within("The most rows in an answer", rows, Limits.MAX_ROWS);
      return this;
    }

    /** Sets how many calls may work or wait at once, up to 10,000. The default is 256. */
    public Builder maxCalls(int calls) {
      maxCalls = within("The most calls at once", calls, 10_000);
      return this;
    }

    /**
     * Sets how many calls work at once, and so how many connections the providers need. The default
     * is the number of processors, but at least 4.
     */
    public Builder workers(int workers) {
      this.workers = within("The number of workers", workers, 10_000);
      return this;
    }

    /** Sets who hears why a provider failed. The default is {@link System.Logger}. */
    public Builder onFault(Consumer<Exception> listener) {
      faults = listener;
      return this;
    }

    /** Without its causes, which may repeat a statement's values. */
    private static void log(Exception fault) {
      System.getLogger(Endpoint.class.getName()).log(Level.WARNING, fault.toString());
    }

    private static int within(String name, int value, int most) {
      if (value < 1 || value > most) {
        throw new IllegalArgumentException(
            name + " must be from 1 to " + most + ", but is " + value);
      }
      return value;
    }

    /**
     * Asks each provider for its columns.
     *
     * @throws IllegalArgumentException if a table lacks a named column, or two have one name
     * @throws IOException if a provider cannot be reached
     */
    public Endpoint build() throws IOException {
      if (tables.isEmpty() || tables.stream().map(t -> t.id).distinct().count() < tables.size()) {
        throw new IllegalArgumentException("Publish at least one table, each under its own name");
      }
      List<PublishedTable> published = new ArrayList<>();
      for (Publication table : tables) {
        published.add(
            new PublishedTable(table.id, table.provider, table.columns, table.filterColumns));
      }
      long bytes = Runtime.getRuntime().maxMemory() / HEAP_SHARE_PER_WORKER / workers;
      AnswerCap cap = new AnswerCap(maxRows, (int) Math.min(bytes, Limits.MAX_PACKED_BYTES));
      return new Endpoint(
          new Responder(
              new Router(List.copyOf(published), cap, token.isPresent()),
              new Gate(token, origins, cacheTime.toSeconds()),
              new Admission(maxCalls, workers),
              faults),
          maxCalls);
    }
  }
}
