package org.clappinq.loader.shared;

import org.clappinq.loader.InputException;

/** The limit on how much packed data may grow. */
public final class Expansion {
  private Expansion() {}

  /** Compares the bytes that have come out with those that have gone in. */
  public static void check(long unpacked, long packed, Reading reading) throws InputException {
    if (unpacked > InputLimits.FREE_EXPANSION && unpacked > InputLimits.EXPANSION * packed) {
      throw reading.fault(
          "it expands to more than the limit of "
              + InputLimits.EXPANSION
              + " times its size. If you trust it, unpack or convert it first");
    }
  }
}
