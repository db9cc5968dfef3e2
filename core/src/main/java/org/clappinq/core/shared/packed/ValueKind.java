package org.clappinq.core.shared.packed;

/** How a value is written. The ordinals are part of the format: add at the end, up to 32. */
enum ValueKind {
  NULL,
  FALSE,
  TRUE,
  BYTE,
  SHORT,
  INTEGER,
  LONG,
  FLOAT,
  DOUBLE,
  BIG_INTEGER,
  BIG_DECIMAL,
  TEXT,
  TEXT_AGAIN,
  /** Text with half a surrogate pair, which UTF-8 cannot hold. */
  UTF_16,
  BYTES,
  UUID,
  DATE,
  TIME,
  TIMESTAMP,
  OFFSET_TIME,
  OFFSET_TIMESTAMP,
  INSTANT,
  ARRAY,
  LIST,
  /** A point at the row's position, in the rows' SRID, without Z or M. */
  OWN_POINT,
  GEOMETRY,
  /** A double that is the row's x, as in a table that keeps a file's coordinates as columns too. */
  OWN_X,
  OWN_Y,
  /** Text that differs from the last only in the number at its end, as codes and addresses do. */
  NUMBERED_TEXT;

  /** A run's byte holds its length less one in this many low bits, and its kind above them. */
  static final int RUN_BITS = 3;

  /** Short runs keep the values that a byte can stand for, and so the reader's memory, bounded. */
  static final int LONGEST_RUN = 1 << RUN_BITS;

  /** How deep arrays, or geometry collections, may lie within each other. */
  static final int MAX_DEPTH = 64;

  private static final ValueKind[] BY_CODE = values();

  static ValueKind of(int code) {
    if (code >= BY_CODE.length) {
      throw new IllegalArgumentException("a value is of no known kind");
    }
    return BY_CODE[code];
  }

  @SuppressWarnings("EnumOrdinal") // PackedRowsTest holds bytes of every kind.
  int code() {
    return ordinal();
  }
}
