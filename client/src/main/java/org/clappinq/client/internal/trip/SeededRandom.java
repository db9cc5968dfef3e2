package org.clappinq.client.internal.trip;

import java.util.Random;
import java.util.SplittableRandom;

/** The draws of a seeded {@link SplittableRandom}, under a type that Android has. */
public final class SeededRandom extends Random {
  private static final long serialVersionUID = 1;

  private final transient SplittableRandom source;

  /** Starts the sequence of a seed. */
  public SeededRandom(long seed) {
    source = new SplittableRandom(seed);
  }

  @Override
  public double nextDouble() {
    return source.nextDouble();
  }

  @Override
  public boolean nextBoolean() {
    return source.nextBoolean();
  }
}
