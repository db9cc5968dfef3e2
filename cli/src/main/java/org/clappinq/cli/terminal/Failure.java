package org.clappinq.cli.terminal;

/** Ends a command with a message that names the cause and the remedy. */
public final class Failure extends RuntimeException {
  /** The exit code of a call that made sense but could not be carried out. */
  public static final int FAULT = 1;

  /** The exit code of a call whose arguments are wrong. */
  public static final int WRONG_CALL = 2;

  private static final long serialVersionUID = 1;

  private final int exitCode;

  private Failure(String message, int exitCode) {
    super(message);
    this.exitCode = exitCode;
  }

  /** Returns a failure that exits with {@link #FAULT}. */
  public static Failure fault(String message) {
    return new Failure(message, FAULT);
  }

  /** Returns a failure that exits with {@link #WRONG_CALL}. */
  public static Failure wrongCall(String message) {
    return new Failure(message, WRONG_CALL);
  }

  public int exitCode() {
    return exitCode;
  }
}
