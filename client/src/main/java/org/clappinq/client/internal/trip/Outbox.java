package org.clappinq.client.internal.trip;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.clappinq.client.ProviderException;
import org.clappinq.client.internal.policy.Errand;
import org.clappinq.client.internal.transport.Replicas.Failed;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;

/**
 * The errands that are planned and not yet done. Every attempt sends the same requests, for the
 * provider may have seen a failed one, and two cloaks around one position would narrow it down to
 * their overlap.
 */
sealed interface Outbox {
  /** Returns the errands, the next first. */
  List<Errand> errands();

  /** Returns why the last attempt that ended did not reach the provider. */
  default Optional<Setback> setback() {
    return Optional.empty();
  }

  /** Nothing is planned. */
  record Empty() implements Outbox {
    @Override
    public List<Errand> errands() {
      return List.of();
    }
  }

  /** To be sent at once, or after a setback once its pause is over. */
  record Waiting(List<Errand> errands, Optional<Setback> setback) implements Outbox {
    boolean isReady(Instant now) {
      return !setback.isPresent() || setback.get().isOver(now);
    }
  }

  /** With a courier. */
  record UnderWay(List<Errand> errands, Optional<Setback> setback, Instant sentAt, Courier courier)
      implements Outbox {
    /** Tests whether the courier is back, having waited for that if asked to. */
    boolean isBack(boolean wait) {
      try {
        if (wait) {
          courier.trace().get();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException e) {
        throw new IllegalStateException("A courier reports failure in its trace", e);
      }
      return courier.trace().isDone();
    }

    /** Returns the state that follows once the courier is back. */
    Outbox after(Courier.Trace result) {
      if (!result.failure().isPresent()) {
        return new Empty();
      }
      Failed<Delivery> failure = result.failure().get();
      List<Errand> left = errands.subList(result.deliveries().size(), errands.size());
      if (failure.refused()) {
        return new Refused(left);
      }
      Optional<Setback> earlier = setback.filter(unused -> result.deliveries().isEmpty());
      return new Waiting(left, Optional.of(Setback.after(earlier, failure.reason(), sentAt)));
    }
  }

  /** The provider refused the first. A cloak for the user is tried again while it holds her. */
  record Refused(List<Errand> errands) implements Outbox {
    boolean holds(Metric metric, Position user) {
      return errands.get(0) instanceof Errand.Ask ask
          && !ask.request().isCell()
          && Space.of(metric).contains(ask.request().cloak(), user);
    }
  }

  /** An attempt that did not reach the provider, and the pause before the next. */
  record Setback(ProviderException reason, Instant sentAt, long endedAtNanos, Duration pause) {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    static Setback after(Optional<Setback> earlier, ProviderException reason, Instant sentAt) {
      Duration pause = earlier.map(last -> last.pause.multipliedBy(2)).orElse(FIRST_PAUSE);
      return new Setback(
          reason,
          sentAt,
          System.nanoTime(),
          pause.compareTo(LONGEST_PAUSE) < 0 ? pause : LONGEST_PAUSE);
    }

    /**
     * Either clock will do: a replayed track outruns the wall, and one without times stands still.
     */
    boolean isOver(Instant now) {
      return Duration.between(sentAt, now).compareTo(pause) >= 0
          || System.nanoTime() - endedAtNanos >= pause.toNanos();
    }
  }
}
