package org.clappinq.loader;

import java.io.IOException;

/**
 * A file is missing, damaged, ambiguous or past a limit. The message is fit to show to a user: it
 * names the place, the cause and the remedy. It calls a setting by its command-line flag, so {@code
 * --srid} stands for {@link Source#srid}.
 */
public class InputException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with its complete message. */
  public InputException(String message) {
    super(message);
  }
}
