package org.clappinq.client.internal.trip;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Secret;
import org.clappinq.client.internal.state.SavedState;
import org.clappinq.client.internal.state.StateReader;
import org.clappinq.client.internal.transport.Replicas;
import org.clappinq.client.internal.transport.Replicas.Answered;
import org.clappinq.client.internal.transport.Replicas.Failed;
import org.clappinq.client.internal.transport.Replicas.Outcome;

/** What a {@link Trip} starts from: what the provider says of its table, or saved state. */
final class Departure {
  /** Saved state is for opening without a network, so a silent one is not waited for long. */
  private static final Duration LONGEST_CHECK = Duration.ofSeconds(2);

  private Departure() {}

  /**
   * Starts with nothing held.
   *
   * @throws ProviderException if the provider does not describe the table
   */
  static SavedState fresh(
      Replicas replicas, String tableName, Duration timeout, OptionalLong seed) {
    return new SavedState(
        tableName, new Memory(describe(replicas, timeout), Secret.draw(seed)), 0, List.of());
  }

  /**
   * Starts from saved state.
   *
   * @throws IllegalArgumentException if it is damaged, or another table's as far as can be told
   */
  static SavedState restored(Replicas replicas, String tableName, Duration timeout, byte[] body) {
    SavedState state = StateReader.read(body);
    if (!tableName.isEmpty()
        && !state.tableName().isEmpty()
        && !tableName.equals(state.tableName())) {
      throw anotherTable(state.tableName(), tableName);
    }
    ReferenceSystem saved = state.memory().system();
    Duration patience = timeout.compareTo(LONGEST_CHECK) < 0 ? timeout : LONGEST_CHECK;
    if (!state.memory().doubtsSystem()
        && ask(replicas, patience) instanceof Answered<ReferenceSystem> actual
        && !actual.value().equals(saved)) {
      throw anotherTable("one in SRID " + saved.srid(), "in SRID " + actual.value().srid());
    }
    return state;
  }

  private static IllegalArgumentException anotherTable(String saved, String actual) {
    return new IllegalArgumentException(
        "The saved state is of another table, "
            + saved
            + ", but this one is "
            + actual
            + "; keep one state for each table");
  }

  static ReferenceSystem describe(Replicas replicas, Duration timeout) {
    Outcome<ReferenceSystem> outcome = ask(replicas, timeout);
    if (outcome instanceof Answered<ReferenceSystem> answered) {
      return answered.value();
    }
    throw ((Failed<ReferenceSystem>) outcome).reason();
  }

  private static Outcome<ReferenceSystem> ask(Replicas replicas, Duration timeout) {
    return replicas.call(Provider::describe, Optional.empty(), timeout).join();
  }
}
