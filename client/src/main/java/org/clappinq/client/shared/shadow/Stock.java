package org.clappinq.client.shared.shadow;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.Answer;
import org.clappinq.client.Exchange;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.TableLayout;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.held.Shelf;
import org.clappinq.client.internal.state.StateFile;
import org.clappinq.client.internal.state.StateReader;
import org.clappinq.core.shared.grid.Summary;

/**
 * What a client has had from its provider under its present filter.
 *
 * @param held the answers that it still holds, oldest first, each with the fix number 0
 */
public record Stock(Optional<TableLayout> layout, Optional<Summary> summary, List<Exchange> held) {
  /** That of a client that has had nothing. */
  public static final Stock EMPTY = new Stock(Optional.empty(), Optional.empty(), List.of());

  /** Takes stock of an open client. */
  public static Stock of(MovingKnn client) {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    try {
      client.save(saved);
      byte[] body = StateFile.read(new ByteArrayInputStream(saved.toByteArray()));
      return StateReader.read(body).memory().shelves().values().stream()
          .reduce((earlier, later) -> later)
          .map(Stock::on)
          .orElse(EMPTY);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stock on(Shelf shelf) {
    List<Exchange> held = new ArrayList<>();
    for (Patch patch : shelf.patches()) {
      Answer answer = new Answer(patch.region().radius(), patch.rows());
      held.add(
          new Exchange(0, patch.time(), patch.request(), answer, patch.region(), Optional.empty()));
    }
    return new Stock(shelf.layout(), shelf.summary(), held);
  }
}
