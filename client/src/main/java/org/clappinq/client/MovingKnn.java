package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.state.StateFile;
import org.clappinq.client.internal.trip.Draft;
import org.clappinq.client.internal.trip.SharedTrip;
import org.clappinq.core.Cloak;
import org.clappinq.core.shared.math.Limits;

/**
 * The k nearest rows of a table for one moving user, whose position stays on her device.
 * Thread-safe: calls take turns.
 *
 * <pre>{@code
 * try (MovingKnn nearby = MovingKnn.over(dataSource, "poi").k(3).cloakSide(500).open()) {
 *   List<Neighbor> nearest = nearby.update(Fix.lonLat(24.94, 60.17, now)).neighbors();
 * }
 * }</pre>
 */
public final class MovingKnn implements AutoCloseable {
  private final SharedTrip trip;

  private MovingKnn(SharedTrip trip) {
    this.trip = trip;
  }

  /** Starts on a table, named as in SQL. Each request borrows a connection, so use a pool. */
  public static Builder over(DataSource dataSource, String table) {
    return over(Provider.jdbc(dataSource, table));
  }

  /** Starts on a table, named as in SQL. The connection stays the caller's to close. */
  public static Builder over(Connection connection, String table) {
    return over(Provider.jdbc(connection, table));
  }

  /** Starts on any source of answers. */
  public static Builder over(Provider provider) {
    return over(List.of(provider));
  }

  /**
   * Starts on replicas of one table. The client stays with the first until it cannot be reached,
   * and then sends the same request to the next.
   */
  public static Builder over(List<? extends Provider> replicas) {
    if (replicas.isEmpty()) {
      throw new IllegalArgumentException("The list of replicas is empty; give at least one");
    }
    return new Builder(new Draft(List.copyOf(replicas)));
  }

  /**
   * Returns the k nearest rows at a fix, after sending a request if one is due. A provider that
   * cannot be reached is no error here: see {@link Update#failure}.
   *
   * @throws IllegalArgumentException if the fix does not suit the table; nothing is sent then
   * @throws ProviderException if the provider refuses, or its answer visibly breaks the guarantee
   */
  public Update update(Fix fix) {
    return trip.update(fix.position(), fix.isLonLat(), fix.time());
  }

  /**
   * Changes settings from the next fix on, as in {@code change(s -> s.k(5))}. Answers stay in use
   * while they suffice. If a value is refused, nothing changes. A seed has no effect here.
   */
  public void change(Consumer<Builder> changes) {
    trip.change(draft -> changes.accept(new Builder(draft)));
  }

  /**
   * Fetches an area now, so that a trip inside it sends nothing. It waits, also with an executor.
   * The provider learns the area, roughly. Needs {@link Policy#CELLS}.
   *
   * @throws IllegalArgumentException if the area has more than the 300,000 rows that a client holds
   * @throws ProviderException if the provider refuses or is not reached; what came is kept
   */
  public void prefetch(Cloak area) {
    trip.prefetch(area);
  }

  /**
   * Writes the held rows, the secret and what was disclosed, for {@link Builder#restore}. That
   * tells where the user has been. The stream stays open.
   */
  public void save(OutputStream out) throws IOException {
    StateFile.write(trip.state(), out);
  }

  /** Saves to a file, which is replaced in one step and on POSIX systems is its owner's alone. */
  public void save(Path file) throws IOException {
    StateFile.write(trip.state(), file);
  }

  /** Returns what the table's coordinates mean. */
  public ReferenceSystem referenceSystem() {
    return trip.system();
  }

  /** Forgets the trip and its answers. Closes nothing that the app handed in. */
  @Override
  public void close() {
    trip.close();
  }

  /** The settings. Lengths are metres for a table in longitude and latitude, else its own units. */
  public static final class Builder {
    private final Draft draft;

    private Builder(Draft draft) {
      this.draft = draft;
    }

    /** Sets how many neighbours the user needs, from 1 (the default) to 10,000. */
    public Builder k(int k) {
      draft.k = Limits.checkK(k);
      return this;
    }

    /**
     * Sets the confidence that the user needs, above 0 and at most 1 (the default: exact). The k-th
     * neighbour is at most 1 / confidence times as far as the true one.
     */
    public Builder confidence(double confidence) {
      draft.confidence = Limits.checkConfidence(confidence);
      return this;
    }

    /** Counts only rows whose column equals one of the values, in place of any earlier filter. */
    public Builder where(String column, Object... values) {
      draft.filter = Optional.of(new Filter(column, Arrays.asList(values)));
      return this;
    }

    /** Counts all rows, which is the default. */
    public Builder unfiltered() {
      draft.filter = Optional.empty();
      return this;
    }

    /**
     * Counts only rows that pass a test, in place of any earlier one. It runs on the device at
     * every fix, so it may depend on the time, and the provider never learns it. Where finding k
     * such rows would take more than 200,000, updates are not proven. Needs {@link Policy#CELLS}.
     */
    public Builder matching(Predicate<Row> test) {
      draft.recent().matching = Optional.of(requireNonNull(test, "test"));
      return this;
    }

    /** Counts only rows at most this far away, so there may be fewer than k neighbours. */
    public Builder within(double distance) {
      draft.recent().within = Limits.checkDistance("within", distance);
      return this;
    }

    /** Fetches only these columns, besides the key and the geometry. The provider sees them. */
    public Builder columns(String... names) {
      draft.recent().columns = Optional.of(List.of(names));
      return this;
    }

    /** Sets the rows that a cell of {@link Policy#CELLS} may hold. The default is 5,000. */
    public Builder rowBudget(int rows) {
      if (rows < 1 || rows > Memory.MAX_ROWS) {
        throw new IllegalArgumentException(
            "The row budget must be from 1 to " + Memory.MAX_ROWS + ", but is " + rows);
      }
      draft.recent().rowBudget = rows;
      return this;
    }

    /** Sets the side of a square with the least area that a cloak may have. The default is 500. */
    public Builder cloakSide(double side) {
      draft.cloakSide = positive("The cloak's side", side);
      return this;
    }

    /**
     * Sets how cloaks are chosen and timed. The default is {@link Policy#HARDENED} for a client
     * that makes only the calls of release 1.0.0, and {@link Policy#CELLS} for any other.
     */
    public Builder policy(Policy policy) {
      draft.policy = Optional.of(requireNonNull(policy, "policy"));
      return this;
    }

    /** Sets the k that {@link Policy#PAPER} asks for. The default is twice the required one. */
    public Builder askK(int k) {
      draft.paper = draft.paper.withK(Limits.checkK(k));
      return this;
    }

    /** Sets the confidence that {@link Policy#PAPER} asks for. The default is 1. */
    public Builder askConfidence(double confidence) {
      draft.paper = draft.paper.withConfidence(Limits.checkConfidence(confidence));
      return this;
    }

    /**
     * Sets how near to the known region's border {@link Policy#PAPER} lets the user come before it
     * asks again. The default is 0.15 of the cloak's side.
     */
    public Builder safeDistance(double distance) {
      draft.paper =
          draft.paper.withSafeDistance(Limits.checkDistance("The safe distance", distance));
      return this;
    }

    /**
     * Sets the top speed that the provider may know of, in lengths per second. Each cloak then lies
     * wholly within reach of the last. The default is infinity.
     */
    public Builder maxSpeed(double speed) {
      draft.maxSpeed = positive("The top speed", speed);
      return this;
    }

    /** Has an answer fetched again past this age, by the fixes' times. The default is never. */
    public Builder maxAge(Duration age) {
      draft.maxAge = positive("The maximum age", age);
      return this;
    }

    /** Sets how long each replica is given to answer. The default is 10 seconds. */
    public Builder timeout(Duration timeout) {
      draft.timeout = positive("The time-out", timeout);
      return this;
    }

    /**
     * Has requests made on this executor, so that no update waits for one. An answer is used from
     * the first update after it came.
     */
    public Builder executor(Executor executor) {
      draft.executor = Optional.of(requireNonNull(executor, "executor"));
      return this;
    }

    /**
     * Sets who is told of each answered request. It is called from within {@link MovingKnn#update}
     * or {@link MovingKnn#prefetch}, or just before {@link #onUpdate}, and must not call back into
     * the client.
     */
    public Builder listener(Consumer<Exchange> listener) {
      draft.listener = requireNonNull(listener, "listener");
      return this;
    }

    /**
     * With an executor, sets who gets the result for the latest fix whenever an answer arrives or
     * an attempt fails. Requests and retries then go on without further fixes. It may be called on
     * any thread, and may call back into the client.
     */
    public Builder onUpdate(Consumer<Update> consumer) {
      draft.recent().onUpdate = Optional.of(requireNonNull(consumer, "consumer"));
      return this;
    }

    /**
     * Goes on from what {@link MovingKnn#save} wrote, which is read now. The client then opens with
     * or without a network. Settings are not restored. The stream stays open.
     *
     * @throws IOException if that fails, or the state is damaged
     */
    public Builder restore(InputStream in) throws IOException {
      draft.saved = Optional.of(StateFile.read(in));
      draft.recent();
      return this;
    }

    /** Restores from a file, if there is one yet. */
    public Builder restore(Path file) throws IOException {
      draft.recent();
      try (InputStream in = Files.notExists(file) ? null : Files.newInputStream(file)) {
        return in == null ? this : restore(in);
      }
    }

    /** Makes the trip repeatable, for tests. Whoever knows the seed knows the policy's secrets. */
    public Builder seed(long seed) {
      draft.seed = OptionalLong.of(seed);
      return this;
    }

    /**
     * Asks the provider about the table, and waits for that. Sends no cloak.
     *
     * @throws IllegalArgumentException if the settings do not suit each other or the table, or the
     *     restored state is another table's
     * @throws ProviderException if nothing is restored and no replica can describe the table
     */
    public MovingKnn open() {
      return new MovingKnn(new SharedTrip(draft));
    }

    private static double positive(String name, double value) {
      if (!(value > 0)) {
        throw new IllegalArgumentException(name + " must be above 0, but is " + value);
      }
      return value;
    }

    private static Duration positive(String name, Duration value) {
      if (value.isNegative() || value.isZero()) {
        throw new IllegalArgumentException(name + " must be above 0, but is " + value);
      }
      return value;
    }
  }
}
