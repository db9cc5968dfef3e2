package org.clappinq.client.shared;

import java.io.IOException;
import org.clappinq.client.Answer;
import org.clappinq.client.Provider;
import org.clappinq.client.Request;
import org.clappinq.core.shared.math.Limits;
import org.clappinq.core.shared.packed.AnswerCap;
import org.clappinq.core.shared.packed.PackedRows;

/** A provider that has its rows packed already, so that a server can pass them on unread. */
public interface PackedProvider extends Provider {
  /**
   * Returns the rows of {@link #cell} for a {@linkplain Request#isCell cell}, and otherwise those
   * of {@link #answer} with its radius.
   *
   * @throws Limits.ExceededException if they would pass the cap
   */
  PackedRows packed(Request request, AnswerCap cap) throws IOException;

  /** Returns the same from any provider, by packing its rows if need be. */
  static PackedRows from(Provider provider, Request request, AnswerCap cap) throws IOException {
    if (provider instanceof PackedProvider packing) {
      return packing.packed(request, cap);
    }
    Answer answer =
        request.isCell() ? new Answer(0, provider.cell(request)) : provider.answer(request);
    return PackedRows.open(
        Packing.pack(request.srid(), provider.layout(), answer.rows(), answer.radius(), cap));
  }
}
