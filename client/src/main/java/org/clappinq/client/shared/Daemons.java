package org.clappinq.client.shared;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The client's own threads, which end when idle and never keep an app from ending. */
public final class Daemons {
  /** Runs each task at once. */
  public static final Executor THREADS = Executors.newCachedThreadPool(Daemons::daemon);

  private static final Duration LONGEST_DELAY = Duration.ofNanos(Long.MAX_VALUE);
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private Daemons() {}

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "clappinq-request");
    thread.setDaemon(true);
    return thread;
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Daemons::daemon);
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(1, TimeUnit.MINUTES);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  /** Runs a task, which may block, after a delay, unless the result is cancelled before. */
  public static Future<?> after(Duration delay, Runnable task) {
    long nanos = delay.compareTo(LONGEST_DELAY) < 0 ? delay.toNanos() : Long.MAX_VALUE;
    return TIMER.schedule(() -> THREADS.execute(task), nanos, TimeUnit.NANOSECONDS);
  }
}
