package org.clappinq.client.internal.trip;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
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
 * onUpdate} is called outside a turn, so it may wait for a thread that wants one.
 */
public final class SharedTrip {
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
    Optional<Consumer<Update>> watcher;
    synchronized (this) {
      Trip open = open();
      if (lonLat && open.system().metric() != Metric.SPHERE) {
        open.checkSystem();
        requireSphere(open.system());
      }
      update = open.update(position, time);
      watcher = open.takeNews();
    }
    if (watcher.isPresent()) {
      watcher.get().accept(update);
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
    Optional<Update> update;
    Optional<Consumer<Update>> watcher;
    synchronized (this) {
      if (trip == null) {
        return;
      }
      update = trip.resume();
      watcher = update.isPresent() ? trip.takeNews() : Optional.empty();
    }
    watcher.ifPresent(update::ifPresent);
  }

  /** Changes the settings, unless they are refused. */
  public synchronized void change(Consumer<Draft> changes) {
    Draft changed = draft.copy();
    changes.accept(changed);
    if (changed.saved.isPresent()) {
      throw new IllegalArgumentException("An open client cannot restore a state; open another");
    }
    open().change(changed.settings());
    draft = changed;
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
      trip.abandon();
      system = trip.system();
      trip = null;
    }
  }

  private Trip open() {
    if (trip == null) {
      throw new IllegalStateException("This MovingKnn is closed; open another");
    }
    return trip;
  }
}
