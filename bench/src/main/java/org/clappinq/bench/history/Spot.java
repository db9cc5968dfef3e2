package org.clappinq.bench.history;

import java.util.Random;

/**
 * What a row holds besides its id.
 *
 * @param stamp names the transaction that wrote it, and is negative if that means to roll back
 */
record Spot(int x, int y, int stamp) {
  static final int SIDE = 1_000_000;

  static Spot random(Random random, int stamp) {
    return new Spot(random.nextInt(SIDE), random.nextInt(SIDE), stamp);
  }

  /** Returns a spot so near that it is likely to be on the same page of the index. */
  Spot nudged(Random random, int newStamp) {
    return new Spot(x + random.nextInt(100), y + random.nextInt(100), newStamp);
  }

  String wkt() {
    return "POINT (" + x + " " + y + ")";
  }
}
