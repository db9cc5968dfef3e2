package org.clappinq.audit;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.audit.attack.ProviderLog;
import org.clappinq.audit.attack.Sighting;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Update;
import org.clappinq.client.shared.shadow.Stock;
import org.clappinq.core.Metric;

/**
 * A track as one client went through it. It holds the true positions.
 *
 * @param metric the table's
 * @param stock what the client had before its first request
 * @param fixes the track
 * @param updates what the user got at each fix
 * @param exchanges the requests, in order, with their answers
 */
public record Replay(
    Metric metric, Stock stock, List<Fix> fixes, List<Update> updates, List<Exchange> exchanges) {
  /** Writes down a trip as it goes. Make it the client's listener. */
  public static final class Recorder {
    private final List<Fix> fixes = new ArrayList<>();
    private final List<Update> updates = new ArrayList<>();
    private final List<Exchange> exchanges = new ArrayList<>();
    private Stock stock = Stock.EMPTY;

    /** Notes what a client holds before its first fix. */
    public void begin(MovingKnn client) {
      stock = Stock.of(client);
    }

    /** Notes a request. */
    public void add(Exchange exchange) {
      exchanges.add(exchange);
    }

    /** Notes a fix. */
    public void add(Fix fix, Update update) {
      fixes.add(fix);
      updates.add(update);
    }

    /** Returns the trip so far. */
    public Replay end(MovingKnn client) {
      // A restored client may have asked for its summary only on the way.
      boolean late =
          stock.summary().isEmpty() && exchanges.stream().anyMatch(e -> e.request().isCell());
      Stock known =
          late ? new Stock(stock.layout(), Stock.of(client).summary(), stock.held()) : stock;
      return new Replay(client.referenceSystem().metric(), known, fixes, updates, exchanges);
    }

    /**
     * Takes a client along a track.
     *
     * @throws org.clappinq.client.ProviderException if any request fails
     */
    public Replay follow(MovingKnn client, List<Fix> track) {
      begin(client);
      for (Fix fix : track) {
        Update update = client.update(fix);
        if (update.failure().isPresent()) {
          throw update.failure().get();
        }
        add(fix, update);
      }
      return end(client);
    }
  }

  /** Refuses fixes and updates that do not pair up. */
  public Replay {
    if (fixes.size() != updates.size()) {
      throw new IllegalArgumentException(
          "A trip has " + fixes.size() + " fixes but " + updates.size() + " updates");
    }
    fixes = List.copyOf(fixes);
    updates = List.copyOf(updates);
    exchanges = List.copyOf(exchanges);
  }

  /**
   * Takes a new client along a track, replacing the builder's listener.
   *
   * @throws org.clappinq.client.ProviderException if any request fails
   */
  public static Replay of(MovingKnn.Builder client, List<Fix> fixes) {
    Recorder recorder = new Recorder();
    try (MovingKnn nearby = client.listener(recorder::add).open()) {
      return recorder.follow(nearby, fixes);
    }
  }

  /** Returns the rows of all answers. */
  public long rowsFetched() {
    return exchanges.stream().mapToLong(exchange -> exchange.answer().rows().size()).sum();
  }

  /** Returns the index of the fix that sent a request. */
  public int fixOf(int request) {
    return Math.toIntExact(Math.max(0, exchanges.get(request).fixNumber() - 1));
  }

  /**
   * Keeps what the provider saw of so many requests at most, and drops the fixes and the client's
   * own notes. A log that is cut ends with its last request.
   */
  public ProviderLog log(int maxRequests) {
    FixClock clock = FixClock.of(fixes);
    List<Sighting> requests = new ArrayList<>();
    for (int i = 0; i < Math.min(maxRequests, exchanges.size()); i++) {
      requests.add(sighting(clock.at(fixOf(i)), exchanges.get(i)));
    }
    int end = exchanges.size() > maxRequests ? fixOf(maxRequests - 1) : fixes.size() - 1;
    return new ProviderLog(
        stock.summary(),
        stock.held().stream().map(held -> sighting(0, held)).toList(),
        requests,
        clock.usualInterval(),
        clock.at(end));
  }

  private static Sighting sighting(double time, Exchange exchange) {
    return new Sighting(time, exchange.request(), exchange.answer(), exchange.region());
  }
}
