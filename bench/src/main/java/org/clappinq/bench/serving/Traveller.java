package org.clappinq.bench.serving;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;
import org.clappinq.bench.support.DataSet;
import org.clappinq.client.Answer;
import org.clappinq.client.Filter;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.client.Update;
import org.clappinq.testing.Trips;

/** One moving client, which goes as fast as the server lets it and times its own requests. */
final class Traveller implements Provider {
  /** Holds one of a million uniform rows, on average. */
  private static final double CLOAK_SIDE = 10;

  private static final double TRIP_LENGTH = 5000;

  /** What all travellers did in one period. */
  static final class Tally {
    final LongAdder rows = new LongAdder();
    final LongAdder errors = new LongAdder();
    final DoubleAdder sides = new DoubleAdder();
    private final LongStream.Builder nanos = LongStream.builder();

    synchronized void answered(long requestNanos, int rowCount) {
      nanos.add(requestNanos);
      rows.add(rowCount);
    }

    synchronized long[] sortedNanos() {
      return nanos.build().sorted().toArray();
    }
  }

  private final Provider server;
  private final SplittableRandom random;
  private final MovingKnn.Builder settings;
  private MovingKnn client;
  private volatile Tally tally = new Tally();
  private List<double[]> trip = List.of();
  private int next;

  Traveller(Provider server, Policy policy, long seed) {
    this.server = server;
    this.random = new SplittableRandom(seed);
    this.settings = MovingKnn.over(this).policy(policy).k(10).cloakSide(CLOAK_SIDE).seed(seed);
    this.client = settings.open();
  }

  /** Travels until {@link System#nanoTime} reaches the end. */
  void travel(long end, Tally period) {
    tally = period;
    while (System.nanoTime() - end < 0) {
      try {
        if (next == trip.size()) {
          startTrip();
        }
        double[] from = trip.get(Math.max(0, next - 1));
        double[] position = trip.get(next++);
        period.sides.add(Math.hypot(position[0] - from[0], position[1] - from[1]) / CLOAK_SIDE);
        Update update = client.update(Fix.xy(position[0], position[1], Instant.now()));
        if (!update.proven() || update.failure().isPresent()) {
          period.errors.increment();
        }
      } catch (ProviderException e) {
        period.errors.increment();
      }
    }
    tally = new Tally();
  }

  /** Each trip is a new user's, who holds no rows yet. */
  private void startTrip() {
    client.close();
    client = settings.open();
    trip = Trips.wander(random, DataSet.SIDE, TRIP_LENGTH, 0.1);
    next = 0;
  }

  void close() {
    client.close();
  }

  @Override
  public ReferenceSystem describe() throws IOException {
    return server.describe();
  }

  @Override
  public Optional<TableLayout> layout() throws IOException {
    return server.layout();
  }

  @Override
  public Optional<byte[]> summary(Optional<Filter> filter) throws IOException {
    return server.summary(filter);
  }

  @Override
  public Answer answer(Request request) throws IOException {
    long start = System.nanoTime();
    Answer answer = server.answer(request);
    tally.answered(System.nanoTime() - start, answer.rows().size());
    return answer;
  }

  @Override
  public List<Row> cell(Request request) throws IOException {
    long start = System.nanoTime();
    List<Row> rows = server.cell(request);
    tally.answered(System.nanoTime() - start, rows.size());
    return rows;
  }
}
