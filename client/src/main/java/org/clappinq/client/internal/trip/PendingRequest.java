package org.clappinq.client.internal.trip;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.clappinq.client.Degradation;
import org.clappinq.client.ProviderException;
import org.clappinq.client.Request;
import org.clappinq.client.internal.held.KnownRows;
import org.clappinq.client.internal.held.Settings;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.client.internal.transport.Replicas.Answered;
import org.clappinq.client.internal.transport.Replicas.Failed;
import org.clappinq.client.internal.transport.Replicas.Outcome;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Metric;
import org.jspecify.annotations.Nullable;

/**
 * A request until it is answered. Every attempt sends the same request, for the provider may have
 * seen a failed one, and two cloaks around one position would narrow it down to their overlap.
 */
final class PendingRequest {
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /**
   * A request with the client's notes on it.
   *
   * @param keptTrigger that of the aged answer, if this request only fetches that answer again
   */
  record Plan(
      Request request,
      long fixNumber,
      Instant time,
      Optional<Degradation> degradation,
      Optional<Rule.Trigger> keptTrigger) {}

  private final Plan plan;
  private @Nullable CompletableFuture<Outcome<KnownRows>> attempt;
  private @Nullable ProviderException failure;
  private boolean refused;
  private Instant sentAt;
  private Duration pause = Duration.ZERO;
  private long failedAtNanos = System.nanoTime();

  PendingRequest(Plan plan) {
    this.plan = plan;
    this.sentAt = plan.time();
  }

  Plan plan() {
    return plan;
  }

  /** Returns the time of the fix at which the last attempt began. */
  Instant sentAt() {
    return sentAt;
  }

  /** Returns why the last attempt that ended did not reach the provider. */
  Optional<ProviderException> failure() {
    return Optional.ofNullable(failure);
  }

  boolean wasRefused() {
    return refused;
  }

  /** Starts an attempt and returns true, unless one is under way or the pause is not over. */
  boolean send(Replicas replicas, Metric metric, Instant now, Settings settings) {
    if (attempt != null || !(refused || pauseIsOver(now))) {
      return false;
    }
    refused = false;
    sentAt = now;
    Request request = plan.request();
    attempt =
        replicas.call(
            provider -> new KnownRows(metric, request, provider.answer(request)),
            settings.executor(),
            settings.timeout());
    return true;
  }

  /**
   * Either clock will do: a replayed track outruns the wall, and one without times stands still.
   */
  private boolean pauseIsOver(Instant now) {
    return Duration.between(sentAt, now).compareTo(pause) >= 0
        || System.nanoTime() - failedAtNanos >= pause.toNanos();
  }

  /**
   * Returns the answer if it has come.
   *
   * @throws ProviderException if the provider refused
   */
  Optional<KnownRows> receive(boolean wait) {
    if (attempt == null || !(wait || attempt.isDone())) {
      return Optional.empty();
    }
    Outcome<KnownRows> outcome;
    try {
      outcome = attempt.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      outcome = new Failed<>(new ProviderException("The executor failed", e.getCause()), true);
    }
    attempt = null;
    if (outcome instanceof Answered<KnownRows> answered) {
      return Optional.of(answered.value());
    }
    Failed<KnownRows> failed = (Failed<KnownRows>) outcome;
    refused = failed.refused();
    if (refused) {
      throw failed.reason();
    }
    failure = failed.reason();
    failedAtNanos = System.nanoTime();
    pause = pause.isZero() ? FIRST_PAUSE : pause.multipliedBy(2);
    pause = pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE;
    return Optional.empty();
  }
}
