package org.clappinq.client;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.sql.Connection;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.clappinq.client.internal.held.Settings;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.client.internal.transport.Replicas.Answered;
import org.clappinq.client.internal.transport.Replicas.Failed;
import org.clappinq.client.internal.transport.Replicas.Outcome;
import org.clappinq.client.internal.trip.SeededRandom;
import org.clappinq.client.internal.trip.Trip;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.math.Limits;
import org.jspecify.annotations.Nullable;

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
  private final ReferenceSystem system;
  private Builder builder;
  private @Nullable Trip trip;

  private MovingKnn(Builder builder, ReferenceSystem system, Trip trip) {
    this.builder = builder;
    this.system = system;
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
    return new Builder(List.copyOf(replicas));
  }

  /**
   * Returns the k nearest rows at a fix, after sending a request if one is due. A provider that
   * cannot be reached is no error here: see {@link Update#failure}.
   *
   * @throws IllegalArgumentException if the fix does not suit the table; nothing is sent then
   * @throws ProviderException if the provider refuses, or its answer visibly breaks the guarantee
   */
  public synchronized Update update(Fix fix) {
    return openTrip().update(fix.positionIn(system), fix.time());
  }

  /**
   * Changes settings from the next fix on, as in {@code change(s -> s.k(5))}. Answers stay in use
   * while they suffice. If a value is refused, nothing changes. A seed has no effect here.
   */
  public synchronized void change(Consumer<Builder> changes) {
    Builder changed = builder.copy();
    changes.accept(changed);
    openTrip().change(changed.settings(system.metric()));
    builder = changed;
  }

  /** Returns what the table's coordinates mean. */
  public ReferenceSystem referenceSystem() {
    return system;
  }

  /** Forgets the trip and its answers. Closes nothing that the app handed in. */
  @Override
  public synchronized void close() {
    trip = null;
  }

  private Trip openTrip() {
    if (trip == null) {
      throw new IllegalStateException("This MovingKnn is closed; open another");
    }
    return trip;
  }

  /** The settings. Lengths are metres for a table in longitude and latitude, else its own units. */
  public static final class Builder {
    private final List<Provider> replicas;
    private int k = 1;
    private double confidence = 1;
    private @Nullable Filter filter;
    private double cloakSide = 500;
    private Policy policy = Policy.HARDENED;
    private PaperRule.Options paper = PaperRule.Options.DEFAULT;
    private double maxSpeed = Double.POSITIVE_INFINITY;
    private Duration maxAge = ChronoUnit.FOREVER.getDuration();
    private Duration timeout = Duration.ofSeconds(10);
    private @Nullable Executor executor;
    private Consumer<Exchange> listener = exchange -> {};
    private @Nullable Long seed;

    private Builder(List<Provider> replicas) {
      this.replicas = replicas;
    }

    /** Sets how many neighbours the user needs, from 1 (the default) to 10,000. */
    public Builder k(int k) {
      this.k = Limits.checkK(k);
      return this;
    }

    /**
     * Sets the confidence that the user needs, above 0 and at most 1 (the default: exact). The k-th
     * neighbour is at most 1 / confidence times as far as the true one.
     */
    public Builder confidence(double confidence) {
      this.confidence = Limits.checkConfidence(confidence);
      return this;
    }

    /** Counts only rows whose column equals one of the values, in place of any earlier filter. */
    public Builder where(String column, Object... values) {
      filter = new Filter(column, Arrays.asList(values));
      return this;
    }

    /** Counts all rows, which is the default. */
    public Builder unfiltered() {
      filter = null;
      return this;
    }

    /** Sets the side of a square with the least area that a cloak may have. The default is 500. */
    public Builder cloakSide(double side) {
      cloakSide = positive("The cloak's side", side);
      return this;
    }

    /** Sets how cloaks are chosen and timed. The default is {@link Policy#HARDENED}. */
    public Builder policy(Policy policy) {
      this.policy = requireNonNull(policy, "policy");
      return this;
    }

    /** Sets the k that {@link Policy#PAPER} asks for. The default is twice the required one. */
    public Builder askK(int k) {
      paper = paper.withK(Limits.checkK(k));
      return this;
    }

    /** Sets the confidence that {@link Policy#PAPER} asks for. The default is 1. */
    public Builder askConfidence(double confidence) {
      paper = paper.withConfidence(Limits.checkConfidence(confidence));
      return this;
    }

    /**
     * Sets how near to the known region's border {@link Policy#PAPER} lets the user come before it
     * asks again. The default is 0.15 of the cloak's side.
     */
    public Builder safeDistance(double distance) {
      paper = paper.withSafeDistance(Limits.checkDistance("The safe distance", distance));
      return this;
    }

    /**
     * Sets the top speed that the provider may know of, in lengths per second. Each cloak then lies
     * wholly within reach of the last. The default is infinity.
     */
    public Builder maxSpeed(double speed) {
      maxSpeed = positive("The top speed", speed);
      return this;
    }

    /** Has an answer fetched again past this age, by the fixes' times. The default is never. */
    public Builder maxAge(Duration age) {
      maxAge = positive("The maximum age", age);
      return this;
    }

    /** Sets how long each replica is given to answer. The default is 10 seconds. */
    public Builder timeout(Duration timeout) {
      this.timeout = positive("The time-out", timeout);
      return this;
    }

    /**
     * Has requests made on this executor, so that no update waits for one. An answer is used from
     * the first update after it came.
     */
    public Builder executor(Executor executor) {
      this.executor = requireNonNull(executor, "executor");
      return this;
    }

    /**
     * Sets who is told of each answered request. It is called from within {@link MovingKnn#update},
     * and must not call back into the client.
     */
    public Builder listener(Consumer<Exchange> listener) {
      this.listener = requireNonNull(listener, "listener");
      return this;
    }

    /** Makes the trip repeatable, for tests. Whoever knows the seed knows the policy's secrets. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Asks the provider for the table's reference system, and waits for that. Sends no cloak.
     *
     * @throws IllegalArgumentException if the settings do not suit each other or the table
     * @throws ProviderException if no replica can be reached, or the table cannot be searched
     */
    public MovingKnn open() {
      Replicas providers = new Replicas(replicas);
      Outcome<ReferenceSystem> outcome =
          providers.call(Provider::describe, Optional.empty(), timeout).join();
      if (!(outcome instanceof Answered<ReferenceSystem> answered)) {
        throw ((Failed<ReferenceSystem>) outcome).reason();
      }
      ReferenceSystem system = answered.value();
      Random random = seed == null ? new SecureRandom() : new SeededRandom(seed);
      Trip trip = new Trip(providers, system, random, settings(system.metric()));
      return new MovingKnn(copy(), system, trip);
    }

    private Settings settings(Metric metric) {
      Cloaks.checkSide(metric, cloakSide);
      Rule rule =
          switch (policy) {
            case HARDENED -> new HardenedRule(metric, cloakSide);
            case PAPER -> new PaperRule(metric, cloakSide, paper.covering(k, confidence));
          };
      return new Settings(
          k,
          confidence,
          Optional.ofNullable(filter),
          rule,
          maxSpeed,
          maxAge,
          timeout,
          Optional.ofNullable(executor),
          listener);
    }

    private Builder copy() {
      Builder copy = new Builder(replicas);
      copy.k = k;
      copy.confidence = confidence;
      copy.filter = filter;
      copy.cloakSide = cloakSide;
      copy.policy = policy;
      copy.paper = paper;
      copy.maxSpeed = maxSpeed;
      copy.maxAge = maxAge;
      copy.timeout = timeout;
      copy.executor = executor;
      copy.listener = listener;
      return copy;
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
