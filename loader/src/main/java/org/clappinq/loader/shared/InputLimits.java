package org.clappinq.loader.shared;

/** Bounds on an input, far above real files, that keep memory and time finite. */
public final class InputLimits {
  /** The most characters in one cell, property, attribute or text node. */
  public static final int FIELD_CHARS = 10_000_000;

  /** The most characters or bytes in one row or feature. */
  public static final int FEATURE_SIZE = 50_000_000;

  /** The most vertices in one geometry. */
  public static final int VERTICES = 2_000_000;

  /** The most columns in a table. */
  public static final int COLUMNS = 4_000;

  /** The deepest nesting of JSON, XML and WKT. */
  public static final int DEPTH = 100;

  /** How many times its own size an archive may expand to, once past {@link #FREE_EXPANSION}. */
  public static final int EXPANSION = 200;

  /** The bytes that any archive may expand to. */
  public static final long FREE_EXPANSION = 100_000_000;

  /** The most entries in a zip archive. */
  public static final int ENTRIES = 10_000;

  private InputLimits() {}
}
