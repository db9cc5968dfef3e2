package org.clappinq.client.internal.trip;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.clappinq.client.Exchange;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Update;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.policy.Errand;
import org.clappinq.client.internal.policy.Moment;
import org.clappinq.client.internal.policy.Outlook;
import org.clappinq.client.internal.policy.Planner;
import org.clappinq.client.internal.policy.Planners;
import org.clappinq.client.internal.policy.Settings;
import org.clappinq.client.internal.state.SavedState;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.client.internal.transport.Replicas.Failed;
import org.clappinq.client.shared.Daemons;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;

/**
 * One user's way from fix to fix: reads the held rows, and sends what her policy plans. Calls must
 * take turns.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a wake-up.
final class Trip {
  private static final Outbox EMPTY = new Outbox.Empty();

  private final Replicas replicas;
  private final Random random;
  private final Runnable wake;
  private final Repeats repeats = new Repeats();
  private Settings settings;
  private Memory memory;
  private Planner planner;
  private Outbox outbox;
  private Optional<Moment> latest = Optional.empty();
  private long latestCameAtMillis;
  private boolean hasNews;

  /**
   * Starts a trip, or goes on with a saved one.
   *
   * @param wake run on any thread when there is reason to {@link #resume}
   * @throws IllegalArgumentException if the settings do not suit each other or the table
   */
  Trip(Replicas replicas, Settings settings, SavedState start, OptionalLong seed, Runnable wake) {
    this.replicas = replicas;
    this.settings = settings;
    this.wake = wake;
    random =
        seed.isPresent() ? new SeededRandom(seed.getAsLong(), start.draws()) : new SecureRandom();
    memory = start.memory();
    List<Errand> unanswered = new ArrayList<>(start.unansweredUnder(settings.selection()));
    outbox = unanswered.isEmpty() ? EMPTY : new Outbox.Waiting(unanswered, Optional.empty());
    planner = Planners.of(settings, memory, random);
  }

  /** Returns the result at a fix, having sent what is due. */
  Update update(Position position, Instant time) {
    check(position);
    Moment fix = new Moment(fixCount() + 1, position, time);
    latest = Optional.of(fix);
    latestCameAtMillis = System.currentTimeMillis();
    if (outbox instanceof Outbox.Refused refused) {
      outbox =
          refused.holds(system().metric(), position)
              ? new Outbox.Waiting(refused.errands(), Optional.empty())
              : EMPTY;
    }
    return advance(fix);
  }

  /** Sends, receives and plans, until nothing is due or an errand cannot be finished now. */
  private Update advance(Moment fix) {
    boolean requested = false;
    while (true) {
      requested |= pursue(fix.time());
      // An errand may have found the table to be on the sphere after all.
      check(fix.position());
      Outlook outlook = planner.look(fix);
      List<Errand> planned =
          outlook.due() && outbox instanceof Outbox.Empty ? planner.plan(fix) : List.of();
      if (planned.isEmpty()) {
        if (outbox instanceof Outbox.Empty) {
          repeats.settle();
        }
        return result(outlook, requested, outbox.setback().map(Outbox.Setback::reason));
      }
      outbox = new Outbox.Waiting(planned, repeats.count(planned, fix.number(), fix.time()));
      wakeAfterSetback();
    }
  }

  private void check(Position position) {
    Space.of(system().metric()).check(position.x(), position.y());
  }

  private Update result(Outlook outlook, boolean requested, Optional<ProviderException> failure) {
    double roomToMove = outbox instanceof Outbox.Empty ? outlook.roomToMove() : 0;
    return new Update(outlook.neighbors(), outlook.proven(), roomToMove, requested, failure);
  }

  /** Takes the outbox as far as it can go now. Returns whether that sent anything. */
  private boolean pursue(Instant now) {
    collect();
    if (!(outbox instanceof Outbox.Waiting waiting) || !waiting.isReady(now)) {
      return false;
    }
    Courier courier = new Courier(replicas, settings, memory, now);
    courier.run(waiting.errands(), settings.executor());
    outbox = new Outbox.UnderWay(waiting.errands(), waiting.setback(), now, courier);
    if (isWatched()) {
      courier.trace().thenRun(wake);
    }
    collect();
    return true;
  }

  private void collect() {
    if (outbox instanceof Outbox.UnderWay underWay
        && underWay.isBack(!settings.executor().isPresent())) {
      Courier.Trace trace = underWay.courier().trace().join();
      outbox = underWay.after(trace);
      hasNews = isWatched();
      wakeAfterSetback();
      file(trace.deliveries());
      if (outbox instanceof Outbox.Refused && planner.yieldTo(outbox.errands().get(0))) {
        outbox = EMPTY;
        repeats.settle();
      } else if (outbox instanceof Outbox.Refused) {
        // A cell may have outgrown what the provider will send.
        memory.choose(settings.selection()).doubtSummary();
        throw trace.failure().get().reason();
      }
    }
  }

  private void wakeAfterSetback() {
    if (isWatched()) {
      outbox.setback().ifPresent(setback -> Daemons.after(setback.pause(), wake));
    }
  }

  /** The listener is told last, so that nothing is lost if it throws. */
  private void file(List<Delivery> deliveries) {
    List<Exchange> exchanges = new ArrayList<>();
    for (Delivery delivery : deliveries) {
      if (delivery instanceof Delivery.Fetched fetched) {
        exchanges.add(take(fetched));
      } else if (delivery instanceof Delivery.Summarized said) {
        memory.choose(settings.selection()).setSummary(said.layout(), said.summary());
      } else {
        startAfresh(((Delivery.Redescribed) delivery).system());
      }
    }
    memory.dropOldShelves();
    exchanges.forEach(settings.listener());
  }

  private Exchange take(Delivery.Fetched fetched) {
    planner.take(fetched.ask(), fetched.patch());
    fetched.disclosure().ifPresent(memory::setLast);
    return fetched.exchange();
  }

  private void startAfresh(ReferenceSystem system) {
    Memory fresh = new Memory(system, memory.secret());
    Planner next = Planners.of(settings, fresh, random);
    List<Exchange> answered = abandon();
    planner = next;
    memory = fresh;
    answered.forEach(settings.listener());
  }

  private boolean isWatched() {
    return settings.onUpdate().isPresent() && settings.executor().isPresent();
  }

  /** Goes on at the latest fix with what has come meanwhile. A refusal is the result's failure. */
  Optional<Update> resume() {
    if (!latest.isPresent() || outbox instanceof Outbox.Empty || outbox instanceof Outbox.Refused) {
      return Optional.empty();
    }
    try {
      return Optional.of(advance(latest.get()));
    } catch (ProviderException refusal) {
      return Optional.of(result(planner.look(latest.get()), false, Optional.of(refusal)));
    }
  }

  /** Returns who wants to hear that an attempt has ended, if one has since the last call. */
  Optional<Consumer<Update>> takeNews() {
    Optional<Consumer<Update>> watcher = hasNews ? settings.onUpdate() : Optional.empty();
    hasNews = false;
    return watcher;
  }

  /** Asks what needs no fix, and waits for it. What fails is asked again at the first fix. */
  void prepare() {
    List<Errand> errands = planner.prepare();
    if (!errands.isEmpty()) {
      runNow(errands, Instant.EPOCH, repeats);
    }
  }

  /** Fetches an area, and waits for that. */
  void prefetch(Cloak area) {
    // Ages are reckoned by the fixes' clock, which has run on since the last.
    long idle = Math.max(0, System.currentTimeMillis() - latestCameAtMillis);
    Instant now = latest.map(fix -> fix.time().plusMillis(idle)).orElseGet(Instant::now);
    long number = Math.max(1, fixCount());
    Repeats asked = new Repeats();
    for (List<Errand> errands = planner.planArea(area, number, now);
        !errands.isEmpty();
        errands = planner.planArea(area, number, now)) {
      Optional<Outbox.Setback> tooOften = asked.count(errands, number, now);
      Optional<ProviderException> failure =
          tooOften.isPresent() ? tooOften.map(Outbox.Setback::reason) : runNow(errands, now, asked);
      if (failure.isPresent()) {
        throw failure.get();
      }
    }
  }

  private Optional<ProviderException> runNow(List<Errand> errands, Instant now, Repeats asked) {
    Courier courier = new Courier(replicas, settings, memory, now);
    courier.run(errands, Optional.empty());
    file(courier.recall());
    if (courier.trace().isCancelled()) {
      return Optional.of(new ProviderException("The thread was interrupted", null));
    }
    Courier.Trace trace = courier.trace().join();
    if (trace.failure().filter(Failed::refused).isPresent()
        && planner.yieldTo(errands.get(trace.deliveries().size()))) {
      asked.settle();
      return Optional.empty();
    }
    return trace.failure().map(Failed::reason);
  }

  /** Asks again what the table's coordinates mean, if its first rows may have changed that. */
  void checkSystem() {
    if (memory.doubtsSystem()) {
      ReferenceSystem actual = Departure.describe(replicas, settings.timeout());
      if (!actual.equals(system())) {
        startAfresh(actual);
      }
    }
  }

  /**
   * Goes on under other settings.
   *
   * @return what {@link #abandon} does, if the round under way is given up
   * @throws IllegalArgumentException if they do not suit each other or the table
   */
  List<Exchange> change(Settings changed) {
    Planner next = Planners.of(changed, memory, random);
    boolean needless =
        !changed.selection().equals(settings.selection())
            || (outbox instanceof Outbox.Refused && !changed.asksAlike(settings));
    List<Exchange> answered = needless ? abandon() : List.of();
    planner = next;
    settings = changed;
    return answered;
  }

  /** Sends nothing more. Keeps the answers that have come, and returns them for the listener. */
  List<Exchange> abandon() {
    List<Exchange> answered = new ArrayList<>();
    if (outbox instanceof Outbox.UnderWay underWay) {
      for (Delivery delivery : underWay.courier().recall()) {
        if (delivery instanceof Delivery.Fetched fetched) {
          answered.add(take(fetched));
        }
      }
    }
    outbox = EMPTY;
    return answered;
  }

  /** Returns what the table's coordinates mean. */
  ReferenceSystem system() {
    return memory.system();
  }

  /** Returns all that a later run needs to go on from here. */
  SavedState state(String tableName) {
    List<Errand.Ask> unanswered =
        outbox.errands().stream()
            .filter(Errand.Ask.class::isInstance)
            .map(Errand.Ask.class::cast)
            .collect(Collectors.toList());
    return new SavedState(
        tableName, memory, random instanceof SeededRandom seeded ? seeded.draws() : 0, unanswered);
  }

  private long fixCount() {
    return latest.isPresent() ? latest.get().number() : 0;
  }
}
