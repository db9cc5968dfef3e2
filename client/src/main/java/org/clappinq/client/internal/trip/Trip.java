package org.clappinq.client.internal.trip;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import org.clappinq.client.Degradation;
import org.clappinq.client.Exchange;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Update;
import org.clappinq.client.internal.held.HeldAnswers;
import org.clappinq.client.internal.held.HeldAnswers.Held;
import org.clappinq.client.internal.held.HeldAnswers.Reading;
import org.clappinq.client.internal.held.KnownRows;
import org.clappinq.client.internal.held.Settings;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.client.internal.trip.PendingRequest.Plan;
import org.clappinq.client.shared.rule.CloakBounds;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;
import org.clappinq.core.shared.search.Clappinq.Query;
import org.jspecify.annotations.Nullable;

/** One user's way from fix to fix: reads the held answers, and asks for another when it is due. */
public final class Trip {
  /** The last cloak that was sent to stand for the user, which bounds the next. */
  private record Disclosure(Cloak cloak, KnownRegion region, Instant time, boolean degraded) {}

  private final Replicas replicas;
  private final ReferenceSystem system;
  private final Random random;
  private final HeldAnswers held = new HeldAnswers();
  private Settings settings;
  private @Nullable PendingRequest pending;
  private @Nullable Disclosure last;
  private double density = Double.POSITIVE_INFINITY;
  private long fixNumber;

  public Trip(Replicas replicas, ReferenceSystem system, Random random, Settings settings) {
    this.replicas = replicas;
    this.system = system;
    this.random = random;
    this.settings = settings;
  }

  public Update update(Position position, Instant now) {
    fixNumber++;
    if (pending != null && pending.wasRefused() && !holds(pending.plan().request(), position)) {
      pending = null;
    }
    boolean requested = pursue(now);
    Reading reading = held.read(position, settings);
    Plan plan = pending == null ? plan(reading, position, now) : null;
    if (plan != null) {
      pending = new PendingRequest(plan);
      requested |= pursue(now);
      reading = held.read(position, settings);
      if (pending == null && !reading.proven()) {
        return afterShortAnswer(plan, position, now);
      }
    }
    return new Update(
        reading.neighbors(),
        reading.proven() && !isAged(reading.source(), now),
        pending == null ? reading.roomToMove() : 0,
        requested,
        pending == null ? Optional.empty() : pending.failure());
  }

  /** An answer fetched again may rightly fall short, as rows have gone. A new one may not. */
  private Update afterShortAnswer(Plan plan, Position position, Instant now) {
    if (plan.keptTrigger().isEmpty()) {
      throw KnownRows.broken("it does not prove the k nearest everywhere in the cloak");
    }
    fixNumber--;
    return update(position, now);
  }

  /** Returns the request that is due, if any. */
  private @Nullable Plan plan(Reading reading, Position position, Instant now) {
    if (reading.due()) {
      CloakBounds bounds = bounds(now);
      Query query = settings.rule().query(position, settings.k(), density, bounds, random);
      if (!(reading.proven() && settings.rule().waits(query.cloak(), bounds))) {
        Request request =
            new Request(
                system.srid(),
                query.cloak(),
                query.k(),
                query.confidence(),
                query.minRadius(),
                settings.filter());
        return new Plan(
            request,
            fixNumber,
            now,
            degradation(position, query.cloak(), bounds),
            Optional.empty());
      }
    }
    Held source = reading.source();
    if (source != null && isAged(source, now)) {
      // The old cloak and the old secret: new ones would tell more each time the answer aged.
      return new Plan(
          source.request(), fixNumber, now, Optional.empty(), Optional.of(source.trigger()));
    }
    return null;
  }

  private CloakBounds bounds(Instant now) {
    if (last == null) {
      return CloakBounds.none(system.metric());
    }
    Duration elapsed = Duration.between(last.time(), now);
    double seconds = Math.max(0, elapsed.toSeconds() + elapsed.toNanosPart() / 1e9);
    double speed = settings.maxSpeed();
    double travel = Double.isInfinite(speed) ? speed : speed * seconds;
    if (last.degraded()) {
      // The provider may have narrowed that cloak to any part of it, so reckon from the farthest.
      travel -= 2 * Space.of(system.metric()).reach(last.cloak());
    }
    return new CloakBounds(last.region(), last.cloak(), travel);
  }

  private static Optional<Degradation> degradation(
      Position position, Cloak cloak, CloakBounds bounds) {
    if (!bounds.isKnown(cloak)) {
      return Optional.of(
          bounds.region().room(position) < 0 ? Degradation.JUMP : Degradation.NO_ROOM);
    }
    return bounds.isReachable(cloak) ? Optional.empty() : Optional.of(Degradation.TOP_SPEED);
  }

  /** A clock that was set back must not make an answer young for ever. */
  private boolean isAged(@Nullable Held answer, Instant now) {
    return answer != null
        && Duration.between(answer.time(), now).abs().compareTo(settings.maxAge()) > 0;
  }

  private boolean holds(Request request, Position position) {
    return Space.of(system.metric()).contains(request.cloak(), position);
  }

  /** Takes the pending request as far as it can go now. Returns whether that sent anything. */
  private boolean pursue(Instant now) {
    PendingRequest request = pending;
    if (request == null) {
      return false;
    }
    boolean wait = settings.executor().isEmpty();
    Optional<KnownRows> rows = request.receive(wait);
    boolean sent = rows.isEmpty() && request.send(replicas, system.metric(), now, settings);
    if (sent) {
      rows = request.receive(wait);
    }
    rows.ifPresent(answer -> accept(request.plan(), answer, request.sentAt()));
    return sent;
  }

  private void accept(Plan plan, KnownRows rows, Instant sentAt) {
    pending = null;
    Request request = plan.request();
    Rule.Trigger trigger = plan.keptTrigger().orElseGet(() -> arm(request, rows));
    boolean cells = settings.rule().cellOf(request.cloak().centre()).isPresent();
    held.add(new Held(request, rows, sentAt, trigger), cells);
    if (plan.keptTrigger().isEmpty()) {
      last =
          new Disclosure(
              request.cloak(), rows.region(), plan.time(), plan.degradation().isPresent());
      density = rows.answer().rows().size() / (Math.PI * Math.pow(rows.region().radius(), 2));
    }
    Exchange exchange =
        new Exchange(
            plan.fixNumber(),
            plan.time(),
            request,
            rows.answer(),
            rows.region(),
            plan.degradation());
    settings.listener().accept(exchange);
  }

  private Rule.Trigger arm(Request request, KnownRows rows) {
    return settings.rule().arm(request.cloak(), rows.region(), random);
  }

  public void change(Settings changed) {
    Settings before = settings;
    settings = changed;
    if (!changed.filter().equals(before.filter())) {
      held.clear();
      density = Double.POSITIVE_INFINITY;
      pending = null;
    } else if (pending != null && pending.wasRefused() && asksOtherwise(before, changed)) {
      pending = null;
    }
    if (!changed.rule().equals(before.rule())) {
      held.rearm(answer -> arm(answer.request(), answer.rows()));
    }
  }

  private static boolean asksOtherwise(Settings before, Settings after) {
    return before.k() != after.k() || !before.rule().equals(after.rule());
  }
}
