package org.clappinq.loader.internal.shape;

/** A geometry is malformed. The message is a clause such as "a ring has too few points". */
public final class ShapeException extends Exception {
  private static final long serialVersionUID = 1;

  ShapeException(String problem) {
    super(problem, null, false, false);
  }
}
