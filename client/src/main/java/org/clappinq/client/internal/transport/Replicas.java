package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;
import org.clappinq.client.shared.Cancellation;
import org.clappinq.client.shared.Daemons;

/**
 * Providers of the same table. A call goes to the one that last answered, then to each other one in
 * turn. Thread-safe.
 *
 * <p>A call never runs on the thread that waits for it, so its time-out holds whatever a driver
 * does. One that outlasts it is {@linkplain Cancellation cancelled} and abandoned.
 */
public final class Replicas {
  /** Bounds the threads that a replica which never answers can tie up. */
  public static final int MAX_STALLED_CALLS = 8;

  /** What is asked of a provider. */
  public interface Call<T> {
    /** Asks it. */
    T on(Provider provider) throws IOException;
  }

  /** How a call ended. */
  public sealed interface Outcome<T> {}

  /** A call that succeeded. */
  public record Answered<T>(T value) implements Outcome<T> {}

  /** A call that was refused, or else did not reach the provider. */
  public record Failed<T>(ProviderException reason, boolean refused) implements Outcome<T> {}

  private final List<Provider> providers;
  private final AtomicIntegerArray running;
  private volatile int preferred;

  /** Takes one or more, the preferred one first. */
  public Replicas(List<Provider> providers) {
    this.providers = providers;
    this.running = new AtomicIntegerArray(providers.size());
  }

  /** Returns a provider that refuses to answer from a snapshot which its calls cannot renew. */
  public static Provider fresh(Provider provider) {
    return provider instanceof JdbcProvider jdbc ? jdbc.fresh() : provider;
  }

  /**
   * Starts a call, which is allowed the time-out at each replica.
   *
   * @param executor the app's; without one this waits for the outcome, unless it is interrupted
   */
  public <T> CompletableFuture<Outcome<T>> call(
      Call<T> call, Optional<Executor> executor, Duration timeout) {
    return callFrom(preferred, providers.size(), call, executor, timeout);
  }

  private <T> CompletableFuture<Outcome<T>> callFrom(
      int replica, int untried, Call<T> call, Optional<Executor> executor, Duration timeout) {
    CompletableFuture<Outcome<T>> attempt;
    if (running.get(replica) >= MAX_STALLED_CALLS) {
      attempt =
          failed(
              new IOException("earlier calls still hang; give the connection a socket time-out"));
    } else if (executor.isPresent()) {
      attempt = start(replica, providers.get(replica), call, executor.get(), timeout, () -> {});
    } else {
      attempt = await(replica, call, timeout);
    }
    // Only the caller's thread may borrow for it, and that has gone if it was interrupted.
    boolean mayGoOn = untried > 1 && (executor.isPresent() || attempt.isDone());
    return attempt.thenCompose(
        outcome -> {
          if (outcome instanceof Failed<T> failed && !failed.refused() && mayGoOn) {
            return callFrom((replica + 1) % providers.size(), untried - 1, call, executor, timeout);
          }
          if (outcome instanceof Answered<T>) {
            preferred = replica;
          }
          return CompletableFuture.completedFuture(outcome);
        });
  }

  private <T> CompletableFuture<Outcome<T>> await(int replica, Call<T> call, Duration timeout) {
    try (Loan loan = Loan.of(providers.get(replica))) {
      CompletableFuture<Outcome<T>> attempt =
          start(replica, loan.provider(), call, Daemons.THREADS, timeout, loan::endCall);
      try {
        attempt.get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return attempt;
    } catch (IOException | ExecutionException | RuntimeException e) {
      return failed(e);
    }
  }

  /**
   * Returns an outcome that comes within the time-out.
   *
   * @param atEnd runs when the call itself ends, which may be long after
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Stopping the timer cannot fail.
  private <T> CompletableFuture<Outcome<T>> start(
      int replica,
      Provider provider,
      Call<T> call,
      Executor executor,
      Duration timeout,
      Runnable atEnd) {
    CompletableFuture<Outcome<T>> attempt = new CompletableFuture<>();
    Cancellation cancellation = new Cancellation();
    try {
      executor.execute(
          () -> {
            running.incrementAndGet(replica);
            Outcome<T> outcome = outcome(() -> cancellation.run(() -> call.on(provider)));
            atEnd.run();
            running.decrementAndGet(replica);
            // What the cancellation made of the call says less than the time-out.
            attempt.complete(cancellation.isCancelled() ? timedOut(timeout) : outcome);
          });
    } catch (RejectedExecutionException e) {
      return failed(new IOException("the executor took no more work"));
    }
    Future<?> timer =
        Daemons.after(
            timeout,
            () -> {
              cancellation.cancel();
              attempt.complete(timedOut(timeout));
            });
    attempt.thenRun(() -> timer.cancel(false));
    return attempt;
  }

  private static <T> Outcome<T> outcome(Cancellation.Work<T> work) {
    try {
      return new Answered<>(work.run());
    } catch (Throwable thrown) { // An error too must end the wait.
      return failure(thrown);
    }
  }

  private static <T> Outcome<T> timedOut(Duration timeout) {
    String message = "The provider did not answer within " + timeout.toMillis() + " ms";
    return new Failed<>(new ProviderException(message, new TimeoutException()), false);
  }

  private static <T> CompletableFuture<Outcome<T>> failed(Throwable thrown) {
    return CompletableFuture.completedFuture(failure(thrown));
  }

  private static <T> Outcome<T> failure(Throwable thrown) {
    Throwable cause = thrown instanceof UncheckedIOException ? thrown.getCause() : thrown;
    if (cause instanceof IOException fault) {
      String message = "The provider could not be reached: " + fault.getMessage();
      return new Failed<>(new ProviderException(message, fault), false);
    }
    return new Failed<>(
        thrown instanceof ProviderException refusal
            ? refusal
            : new ProviderException("The provider failed: " + thrown, thrown),
        true);
  }
}
