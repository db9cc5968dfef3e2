package org.clappinq.client.internal.trip;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import org.clappinq.client.Answer;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.internal.held.Guarantee;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.policy.Errand;
import org.clappinq.client.internal.policy.Settings;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.client.internal.transport.Replicas.Answered;
import org.clappinq.client.internal.transport.Replicas.Failed;
import org.clappinq.client.internal.transport.Replicas.Outcome;
import org.clappinq.core.shared.grid.Summary;

/**
 * Runs a list of errands one after the other, as far as the first that fails. It takes what it
 * needs of the client when it is made, and then shares nothing with it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends in the one trace.
final class Courier {
  /**
   * How far a courier got.
   *
   * @param failure that of the errand after the last delivery
   */
  record Trace(List<Delivery> deliveries, Optional<Failed<Delivery>> failure) {}

  private final Replicas replicas;
  private final Settings settings;
  private final ReferenceSystem system;
  private final boolean doubtsSystem;
  private final boolean hasSummary;
  private final Instant sentAt;
  private final List<Delivery> deliveries = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Trace> trace = new CompletableFuture<>();

  Courier(Replicas replicas, Settings settings, Memory memory, Instant sentAt) {
    this.replicas = replicas;
    this.settings = settings;
    this.system = memory.system();
    this.doubtsSystem = memory.doubtsSystem();
    this.hasSummary = memory.choose(settings.selection()).summary().isPresent();
    this.sentAt = sentAt;
  }

  /** Returns what is completed when the courier is back. */
  CompletableFuture<Trace> trace() {
    return trace;
  }

  /** Keeps the remaining errands from being sent, and returns what has come of the others. */
  List<Delivery> recall() {
    trace.cancel(false);
    return List.copyOf(deliveries);
  }

  /**
   * Sets out.
   *
   * @param executor without one, this returns when the errands are done or the thread interrupted
   */
  void run(List<Errand> errands, Optional<Executor> executor) {
    while (!trace.isDone()) {
      Errand errand = errands.get(deliveries.size());
      boolean first = deliveries.isEmpty();
      CompletableFuture<Outcome<Delivery>> call =
          replicas.call(provider -> call(provider, errand, first), executor, settings.timeout());
      if (!call.isDone()) {
        call.whenComplete((outcome, thrown) -> resume(call, errands, executor));
        break;
      }
      note(call, errands.size(), true);
    }
  }

  private void resume(
      CompletableFuture<Outcome<Delivery>> call,
      List<Errand> errands,
      Optional<Executor> executor) {
    // Without an executor the caller was interrupted, and what is left must wait for its thread.
    note(call, errands.size(), executor.isPresent());
    run(errands, executor);
  }

  private void note(CompletableFuture<Outcome<Delivery>> call, int errands, boolean goOn) {
    Outcome<Delivery> outcome =
        call.exceptionally(
                thrown -> new Failed<>(new ProviderException("The executor failed", thrown), true))
            .join();
    if (outcome instanceof Answered<Delivery> answered) {
      deliveries.add(answered.value());
      if (!goOn
          || deliveries.size() == errands
          || answered.value() instanceof Delivery.Redescribed) {
        trace.complete(new Trace(deliveries, Optional.empty()));
      }
    } else {
      trace.complete(new Trace(deliveries, Optional.of((Failed<Delivery>) outcome)));
    }
  }

  private Delivery call(Provider provider, Errand errand, boolean first) throws IOException {
    ReferenceSystem actual = doubtsSystem && first ? provider.describe() : system;
    if (!actual.equals(system)) {
      return new Delivery.Redescribed(actual);
    }
    if (!(errand instanceof Errand.Ask ask)) {
      return new Delivery.Summarized(
          provider.layout(), provider.summary(settings.selection().filter()).map(this::decode));
    }
    Provider whole =
        settings.maxAge().equals(Settings.FOREVER) ? provider : Replicas.fresh(provider);
    Provider source = settings.selection().columns().map(whole::select).orElse(whole);
    return new Delivery.Fetched(
        ask, Patch.of(system.metric(), ask.request(), answer(source, ask.request()), sentAt));
  }

  private Answer answer(Provider source, Request request) throws IOException {
    if (request.isCell() && hasSummary) {
      return new Answer(0, source.cell(request));
    }
    Answer answer = source.answer(request);
    Guarantee.checkRadius(request, answer.radius());
    return answer;
  }

  private Summary decode(byte[] bytes) {
    try {
      return Summary.decode(bytes, system.metric());
    } catch (IllegalArgumentException e) {
      throw new ProviderException(String.valueOf(e.getMessage()), e);
    }
  }
}
