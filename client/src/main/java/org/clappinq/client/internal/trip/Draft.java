package org.clappinq.client.internal.trip;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.clappinq.client.Exchange;
import org.clappinq.client.Filter;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;
import org.clappinq.client.Row;
import org.clappinq.client.Update;
import org.clappinq.client.internal.held.Selection;
import org.clappinq.client.internal.policy.Settings;
import org.clappinq.client.shared.rule.CellsByDefault;
import org.clappinq.client.shared.rule.Cut;
import org.clappinq.client.shared.rule.PaperRule;

/** What a {@link MovingKnn.Builder} has been told so far. The builder checks each value. */
public final class Draft implements Cloneable {
  public final List<Provider> replicas;
  public int k = 1;
  public double confidence = 1;
  public double within = Double.POSITIVE_INFINITY;
  public Optional<Predicate<Row>> matching = Optional.empty();
  public Optional<Filter> filter = Optional.empty();
  public Optional<List<String>> columns = Optional.empty();
  public Optional<Policy> policy = Optional.empty();
  public double cloakSide = 500;
  public int rowBudget = Cut.DEFAULT_ROW_BUDGET;
  public PaperRule.Options paper = PaperRule.Options.DEFAULT;
  public double maxSpeed = Double.POSITIVE_INFINITY;
  public Duration maxAge = Settings.FOREVER;
  public Duration timeout = Duration.ofSeconds(10);
  public Optional<Executor> executor = Optional.empty();
  public Consumer<Exchange> listener = exchange -> {};
  public Optional<Consumer<Update>> onUpdate = Optional.empty();
  public OptionalLong seed = OptionalLong.empty();

  /** The body of a saved state. */
  public Optional<byte[]> saved = Optional.empty();

  /** A program of release 1.0.0 may count on small cloaks that hold the user; no other can. */
  private Policy defaultPolicy = Policy.HARDENED;

  /** Starts with the defaults. */
  public Draft(List<Provider> replicas) {
    this.replicas = replicas;
    if (replicas.stream().anyMatch(CellsByDefault.class::isInstance)) {
      defaultPolicy = Policy.CELLS;
    }
  }

  /** Notes the use of something that release 1.0.0 did not have, and returns this draft. */
  public Draft recent() {
    defaultPolicy = Policy.CELLS;
    return this;
  }

  /** Returns what all this comes to. */
  public Settings settings() {
    return new Settings(
        k,
        confidence,
        within,
        matching,
        new Selection(filter, columns),
        policy.orElse(defaultPolicy),
        cloakSide,
        rowBudget,
        paper,
        maxSpeed,
        maxAge,
        timeout,
        executor,
        listener,
        onUpdate);
  }

  String tableName() {
    return replicas.get(0).tableName();
  }

  /** Returns a copy of all but the saved state, which serves once. */
  Draft copy() {
    try {
      Draft copy = (Draft) clone();
      copy.saved = Optional.empty();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
