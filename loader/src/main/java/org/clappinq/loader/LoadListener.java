package org.clappinq.loader;

/** Hears how a load or the reading of a track goes. Every text is one line, fit for a terminal. */
public interface LoadListener {
  /** The stages of a load, in their order. */
  enum Stage {
    /** The file is being read; the database is untouched. */
    READING,
    /** The table and its index are being written. */
    WRITING
  }

  /** Says, once, what was detected: format, encoding, separator, coordinate columns and SRID. */
  default void detected(String description) {}

  /** Says something that the user should know, such as that rows were skipped. */
  default void notice(String message) {}

  /** Names a row that {@link Loader#skipBad} leaves out, and what is wrong with it. */
  default void rejected(String message) {}

  /** Says how much of a stage is done, from 0 to 1. */
  default void progress(Stage stage, double fraction) {}
}
