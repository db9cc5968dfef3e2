package org.clappinq.client.internal.trip;

import java.util.Optional;
import org.clappinq.client.Answer;
import org.clappinq.client.Exchange;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.TableLayout;
import org.clappinq.client.internal.held.Disclosure;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.policy.Errand;
import org.clappinq.core.shared.grid.Summary;

/** What came of an {@link Errand}. */
sealed interface Delivery {
  /** What the provider says of the table; one of release 1.0.0 says nothing. */
  record Summarized(Optional<TableLayout> layout, Optional<Summary> summary) implements Delivery {}

  /** An answer. */
  record Fetched(Errand.Ask ask, Patch patch) implements Delivery {
    Optional<Disclosure> disclosure() {
      return ask.repeat()
          ? Optional.empty()
          : Optional.of(
              new Disclosure(
                  ask.request().cloak(),
                  patch.region(),
                  ask.fixNumber(),
                  ask.time(),
                  ask.degradation().isPresent()));
    }

    Exchange exchange() {
      Answer answer = new Answer(patch.region().radius(), patch.rows());
      return new Exchange(
          ask.fixNumber(), ask.time(), ask.request(), answer, patch.region(), ask.degradation());
    }
  }

  /** The errand was not run, for the table is in another reference system than was thought. */
  record Redescribed(ReferenceSystem system) implements Delivery {}
}
