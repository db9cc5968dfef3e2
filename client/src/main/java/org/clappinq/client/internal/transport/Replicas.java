package org.clappinq.client.internal.transport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;

/**
 * Providers of the same table. A call goes to the one that last answered, then to each other one in
 * turn. Thread-safe.
 *
 * <p>A call that outlasts its time-out is abandoned and never interrupted: a blocked socket ignores
 * an interrupt, and an embedded H2 would close its file on one.
 */
public final class Replicas {
  /**
   * Daemons that end when idle. Calls run here so that a time-out holds whatever the driver does.
   */
  private static final Executor OWN_THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "clappinq-request");
            thread.setDaemon(true);
            return thread;
          });

  /** Bounds the threads that a replica which never answers can tie up. */
  public static final int MAX_STALLED_CALLS = 8;

  public interface Call<T> {
    T on(Provider provider) throws IOException;
  }

  /** How a call ended. */
  public sealed interface Outcome<T> {}

  public record Answered<T>(T value) implements Outcome<T> {}

  /** A call that was refused, or else did not reach the provider. */
  public record Failed<T>(ProviderException reason, boolean refused) implements Outcome<T> {}

  private final List<Provider> providers;
  private final AtomicIntegerArray running;
  private volatile int preferred;

  public Replicas(List<Provider> providers) {
    this.providers = providers;
    this.running = new AtomicIntegerArray(providers.size());
  }

  /**
   * Starts a call, which is allowed the time-out at each replica.
   *
   * @param executor the app's; without one the caller is about to wait for the outcome
   */
  public <T> CompletableFuture<Outcome<T>> call(
      Call<T> call, Optional<Executor> executor, Duration timeout) {
    return callFrom(preferred, providers.size(), call, executor.orElse(OWN_THREADS), timeout);
  }

  private <T> CompletableFuture<Outcome<T>> callFrom(
      int replica, int untried, Call<T> call, Executor executor, Duration timeout) {
    return start(replica, call, executor)
        .orTimeout(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS)
        .<Outcome<T>>thenApply(Answered::new)
        .exceptionally(thrown -> failure(thrown, timeout))
        .thenCompose(
            outcome -> {
              if (outcome instanceof Failed<T> failed && !failed.refused() && untried > 1) {
                int next = (replica + 1) % providers.size();
                return callFrom(next, untried - 1, call, executor, timeout);
              }
              if (outcome instanceof Answered<T>) {
                preferred = replica;
              }
              return CompletableFuture.completedFuture(outcome);
            });
  }

  private <T> CompletableFuture<T> start(int replica, Call<T> call, Executor executor) {
    if (running.get(replica) >= MAX_STALLED_CALLS) {
      return unreachable("earlier calls still hang; give the connection a socket time-out");
    }
    try {
      return CompletableFuture.supplyAsync(() -> run(replica, call), executor);
    } catch (RejectedExecutionException e) {
      return unreachable("the executor took no more work");
    }
  }

  private <T> T run(int replica, Call<T> call) {
    running.incrementAndGet(replica);
    try {
      return call.on(providers.get(replica));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      running.decrementAndGet(replica);
    }
  }

  private static <T> CompletableFuture<T> unreachable(String why) {
    return CompletableFuture.failedFuture(new UncheckedIOException(new IOException(why)));
  }

  private static <T> Outcome<T> failure(Throwable thrown, Duration timeout) {
    Throwable cause =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (cause instanceof TimeoutException) {
      String message = "The provider did not answer within " + timeout.toMillis() + " ms";
      return new Failed<>(new ProviderException(message, cause), false);
    }
    if (cause instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      IOException fault = unchecked.getCause();
      String message = "The provider could not be reached: " + fault.getMessage();
      return new Failed<>(new ProviderException(message, fault), false);
    }
    return new Failed<>(
        cause instanceof ProviderException refusal
            ? refusal
            : new ProviderException("The provider failed: " + cause, cause),
        true);
  }
}
