package org.clappinq.audit.attack;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Draws indexes in proportion to their weights, in constant time: systematic resampling. */
final class Lottery {
  private static final int TICKETS = 1 << 15;

  private final int[] tickets = new int[TICKETS];

  Lottery(int count, IntToDoubleFunction weight) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += weight.applyAsDouble(i);
    }
    int holder = 0;
    double reached = weight.applyAsDouble(0);
    for (int ticket = 0; ticket < TICKETS; ticket++) {
      while (reached < (ticket + 0.5) / TICKETS * total && holder < count - 1) {
        reached += weight.applyAsDouble(++holder);
      }
      tickets[ticket] = holder;
    }
  }

  int draw(SplittableRandom random) {
    return tickets[random.nextInt(TICKETS)];
  }
}
