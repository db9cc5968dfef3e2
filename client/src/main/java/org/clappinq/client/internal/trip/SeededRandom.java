package org.clappinq.client.internal.trip;

import java.util.Random;
import java.util.SplittableRandom;

/** The draws of a seeded {@link SplittableRandom}, counted, under a type that Android has. */
final class SeededRandom extends Random {
  private static final long serialVersionUID = 1;

  private final transient SplittableRandom source;
  private int draws;

  /** Takes up the sequence of a seed after so many draws. */
  SeededRandom(long seed, int drawn) {
    source = new SplittableRandom(seed);
    while (draws < drawn) {
      nextBoolean();
    }
  }

  int draws() {
    return draws;
  }

  @Override
  public double nextDouble() {
    draws++;
    return source.nextDouble();
  }

  @Override
  public boolean nextBoolean() {
    draws++;
    return source.nextBoolean();
  }
}
