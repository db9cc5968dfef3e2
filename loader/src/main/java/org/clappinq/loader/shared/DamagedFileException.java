package org.clappinq.loader.shared;

import org.clappinq.loader.InputException;

/** A binary file does not hold together, so that none of its layers can be trusted. */
final class DamagedFileException extends InputException {
  private static final long serialVersionUID = 1;

  DamagedFileException(String message) {
    super(message);
  }
}
