package org.clappinq.http.internal;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.clappinq.client.shared.Cancellation;

/**
 * Lets a few calls work while the others wait in line. More at once would answer no sooner, and
 * each needs the memory of a whole answer.
 */
public final class Admission {
  private static final int WAIT_SECONDS = 5;

  private final int maxCalls;
  private final Semaphore places;
  private final Semaphore workers;

  public Admission(int maxCalls, int maxWorking) {
    this.maxCalls = maxCalls;
    places = new Semaphore(maxCalls);
    workers = new Semaphore(maxWorking, true);
  }

  /** Runs a call in its turn, unless the line is full or too slow. */
  public <T> T run(Cancellation.Work<T> call) throws IOException {
    if (!places.tryAcquire()) {
      throw busy("it takes " + maxCalls + " calls at once");
    }
    try {
      if (!workers.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
        throw busy("this call had no turn within " + WAIT_SECONDS + " seconds");
      }
      try {
        return call.run();
      } finally {
        workers.release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw busy("it is stopping");
    } finally {
      places.release();
    }
  }

  private static Problem busy(String why) {
    return new Problem(Problem.UNAVAILABLE, "The server is busy: " + why + "; try again");
  }
}
