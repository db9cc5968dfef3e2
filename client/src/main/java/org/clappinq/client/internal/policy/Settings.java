package org.clappinq.client.internal.policy;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.clappinq.client.Exchange;
import org.clappinq.client.Policy;
import org.clappinq.client.Row;
import org.clappinq.client.Update;
import org.clappinq.client.internal.held.Selection;
import org.clappinq.client.shared.rule.PaperRule;

/** What a {@link org.clappinq.client.MovingKnn.Builder} came to. */
public record Settings(
    int k,
    double confidence,
    double within,
    Optional<Predicate<Row>> matching,
    Selection selection,
    Policy policy,
    double cloakSide,
    int rowBudget,
    PaperRule.Options paper,
    double maxSpeed,
    Duration maxAge,
    Duration timeout,
    Optional<Executor> executor,
    Consumer<Exchange> listener,
    Optional<Consumer<Update>> onUpdate) {

  /** The maximum age where none is set. */
  public static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  /** A clock that was set back must not make an answer young for ever. */
  boolean isAged(Instant fetched, Instant now) {
    return !maxAge.equals(FOREVER) && Duration.between(fetched, now).abs().compareTo(maxAge) > 0;
  }

  /** Tests whether other settings would make the same request in the same place. */
  public boolean asksAlike(Settings other) {
    return k == other.k
        && rowBudget == other.rowBudget
        && policy == other.policy
        && cloakSide == other.cloakSide
        && paper.equals(other.paper);
  }
}
