package org.clappinq.cli.output;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one result. Closing ends the result and flushes it, but leaves the stream open. */
public interface ResultWriter extends Flushable, Closeable {
  /** Writes a row: numbers, booleans, JTS geometries, lists, nulls, and all else as text. */
  void write(List<? extends @Nullable Object> row) throws IOException;

  /** Tests whether the result is to be looked at rather than read back, so may leave detail out. */
  default boolean isForPeople() {
    return false;
  }
}
