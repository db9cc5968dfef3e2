package org.clappinq.loader.internal.position;

/** A cell that should hold a position does not. The message is worded to follow its value. */
public final class BadCell extends Exception {
  private static final long serialVersionUID = 1;

  /** The cell's column. */
  public final int column;

  /** Whether the cell is a right coordinate, but its hemisphere is one of the other axis. */
  final boolean onOtherAxis;

  BadCell(int column, String problem, boolean onOtherAxis) {
    super(problem, null, false, false);
    this.column = column;
    this.onOtherAxis = onOtherAxis;
  }
}
