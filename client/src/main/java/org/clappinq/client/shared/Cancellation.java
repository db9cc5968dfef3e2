package org.clappinq.client.shared;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread stop the call of a provider that another is making. It travels with the calling
 * thread, so it reaches a transport through any provider that an app has wrapped around it.
 *
 * <p>No thread is ever interrupted: a blocked socket ignores that, and an embedded H2 would close
 * its file.
 */
public final class Cancellation {
  private static final ThreadLocal<Cancellation> OF_THREAD = new ThreadLocal<>();

  /** A driver ignores a cancellation that comes just before its statement starts. */
  private static final long REPEAT_MILLIS = 250;

  private static final int MOST_REPEATS = 8;

  /**
   * A call.
   *
   * @param <T> its result
   */
  public interface Work<T> {
    /** Makes it. */
    T run() throws IOException;
  }

  /** Ends the time in which a transport can be stopped. */
  public interface Hook extends AutoCloseable {
    @Override
    void close();
  }

  private boolean cancelled;
  private @Nullable AutoCloseable stop;

  /** Makes a call on this thread, which {@link #cancel} can then stop. */
  public <T> T run(Work<T> work) throws IOException {
    Cancellation outer = OF_THREAD.get();
    OF_THREAD.set(this);
    try {
      return work.run();
    } finally {
      OF_THREAD.set(outer);
    }
  }

  /**
   * Says, in a transport, how to stop what this thread is about to do.
   *
   * @param stop is closed on another thread, perhaps several times, until the hook is closed
   * @throws InterruptedIOException if the call has been cancelled already
   */
  public static Hook onCancel(AutoCloseable stop) throws InterruptedIOException {
    Cancellation call = OF_THREAD.get();
    if (call == null) {
      return () -> {};
    }
    call.hook(stop);
    return call::unhook;
  }

  /** Tests whether the call that this thread is making has been cancelled. */
  public static boolean isCallCancelled() {
    Cancellation call = OF_THREAD.get();
    return call != null && call.isCancelled();
  }

  private synchronized void hook(AutoCloseable action) throws InterruptedIOException {
    if (cancelled) {
      throw new InterruptedIOException("the call was cancelled");
    }
    stop = action;
  }

  private synchronized void unhook() {
    stop = null;
    notifyAll();
  }

  /** Asks the call to stop, and returns at once. One that has ended is left alone. */
  public synchronized void cancel() {
    if (!cancelled && stop != null) {
      Daemons.THREADS.execute(this::stopUntilEnded);
    }
    cancelled = true;
  }

  /** Tests whether {@link #cancel} has been called. */
  public synchronized boolean isCancelled() {
    return cancelled;
  }

  private void stopUntilEnded() {
    for (int i = 0; i <= MOST_REPEATS; i++) {
      try {
        AutoCloseable action = stopAfter(i == 0 ? 0 : REPEAT_MILLIS);
        if (action == null) {
          return;
        }
        action.close();
      } catch (Exception alreadyEnded) {
        return; // The call itself reports what went wrong.
      }
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Woken early, it only asks once more.
  private synchronized @Nullable AutoCloseable stopAfter(long millis) throws InterruptedException {
    if (millis > 0 && stop != null) {
      wait(millis);
    }
    return stop;
  }
}
