package org.clappinq.client.internal.trip;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.clappinq.client.Exchange;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Update;
import org.clappinq.client.internal.state.SavedState;
import org.clappinq.client.internal.state.StateWriter;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Trip} for the app's threads and the executor's, which take turns. The app's {@code
 * onUpdate} is called outside a turn, so it may wait for a thread that wants one; and by one thread
 * at a time, in order, so that its last result is the newest.
 */
public final class SharedTrip {
  private final Queue<Runnable> news = new ArrayDeque<>();
  private boolean telling;
  private Draft draft;
  private ReferenceSystem system;
  private @Nullable Trip trip;

  /**
   * Opens a trip, and waits for what the provider says of the table.
   *
   * @throws IllegalArgumentException if the settings do not suit each other, the table or the state
   * @throws ProviderException if there is no saved state and the table is not described
   */
  public SharedTrip(Draft given) {
    draft = given.copy();
    Replicas replicas = new Replicas(draft.replicas);
    SavedState start =
        given.saved.isPresent()
            ? Departure.restored(replicas, draft.tableName(), draft.timeout, given.saved.get())
            : Departure.fresh(replicas, draft.tableName(), draft.timeout, draft.seed);
    system = start.memory().system();
    trip = new Trip(replicas, draft.settings(), start, draft.seed, this::wake);
    if (!given.saved.isPresent()) {
      trip.prepare();
    }
  }

  /**
   * Returns the result at a fix.
   *
   * @param lonLat whether the position is known to be a longitude and a latitude
   */
  public Update update(Position position, boolean lonLat, Instant time) {
    Update update;
    boolean mustTell;
    synchronized (this) {
      Trip open = open();
      if (lonLat && open.system().metric() != Metric.SPHERE) {
        open.checkSystem();
        requireSphere(open.system());
      }
      update = open.update(position, time);
      mustTell = queueNews(open, update);
    }
    if (mustTell) {
      tell();
    }
    return update;
  }

  private static void requireSphere(ReferenceSystem system) {
    if (system.metric() != Metric.SPHERE) {
      throw new IllegalArgumentException(
          "The fix is in longitude and latitude, but the table is planar (SRID "
              + system.srid()
              + "); project the fix to that SRID and use Fix.xy");
    }
  }

  /** An answer that comes during this thread's own turn is taken up in that turn. */
  private void wake() {
    if (Thread.holdsLock(this)) {
      return;
    }
    synchronized (this) {
      if (trip == null) {
        return;
      }
      Optional<Update> update = trip.resume();
      if (!update.isPresent() || !queueNews(trip, update.get())) {
        return;
      }
    }
    tell();
  }

  /** Returns true if there is news, and no other thread is telling it. */
  private boolean queueNews(Trip open, Update update) {
    Optional<Consumer<Update>> watcher = open.takeNews();
    if (watcher.isPresent()) {
      news.add(() -> watcher.get().accept(update));
    }
    if (telling || news.isEmpty()) {
      return false;
    }
    telling = true;
    return true;
  }

  /** If the app throws, what is left is told with the next result. */
  private void tell() {
    boolean threw = true;
    try {
      for (Runnable next = nextNews(); next != null; next = nextNews()) {
        next.run();
      }
      threw = false;
    } finally {
      if (threw) {
        synchronized (this) {
          telling = false;
        }
      }
    }
  }

  private synchronized @Nullable Runnable nextNews() {
    telling = !news.isEmpty();
    return news.poll();
  }

  /** Changes the settings, unless they are refused. */
  public synchronized void change(Consumer<Draft> changes) {
    Draft changed = draft.copy();
    changes.accept(changed);
    if (changed.saved.isPresent()) {
      throw new IllegalArgumentException("An open client cannot restore a state; open another");
    }
    Consumer<Exchange> listener = draft.settings().listener();
    List<Exchange> answered = open().change(changed.settings());
    draft = changed;
    answered.forEach(listener);
  }

  /** Fetches an area. */
  public synchronized void prefetch(Cloak area) {
    Space.of(open().system().metric()).check(area);
    change(Draft::recent);
    open().prefetch(area);
  }

  /** Returns the body of the saved state. */
  public synchronized byte[] state() throws IOException {
    return StateWriter.write(open().state(draft.tableName()));
  }

  /** Returns what the table's coordinates mean. */
  public synchronized ReferenceSystem system() {
    return trip == null ? system : trip.system();
  }

  /** Forgets the trip, and sends nothing more. */
  public synchronized void close() {
    if (trip != null) {
      List<Exchange> answered = trip.abandon();
      system = trip.system();
      trip = null;
      news.clear();
      answered.forEach(draft.settings().listener());
    }
  }

  private Trip open() {
    if (trip == null) {
      throw new IllegalStateException("This MovingKnn is closed; open another");
    }
    return trip;
  }
}
