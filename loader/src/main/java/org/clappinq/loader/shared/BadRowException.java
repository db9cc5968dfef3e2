package org.clappinq.loader.shared;

import org.clappinq.loader.InputException;

/** One row is wrong, and the rows after it can still be read. */
public final class BadRowException extends InputException {
  private static final long serialVersionUID = 1;

  BadRowException(String message) {
    super(message);
  }
}
