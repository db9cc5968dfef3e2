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
  GEOMETRY;

  /** A run's byte holds its length less one in this many low bits, and its kind above them. */
  static final int RUN_BITS = 3;

  /** Short runs keep the values that a byte can stand for, and so the reader's memory, bounded. */
  static final int LONGEST_RUN = 1 << RUN_BITS;

  /** How deep arrays, or geometry collections, may lie within each other. */
  static final int MAX_DEPTH = 64;

  /** The most bytes that a text takes over from the one before it. */
  static final int LONGEST_SHARED_START = 127;

  /** A column's first texts are numbered: enough for categories, and little work lost on names. */
  static final int TEXTS_REMEMBERED = 256;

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
