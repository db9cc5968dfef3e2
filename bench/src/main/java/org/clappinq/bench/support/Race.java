package org.clappinq.bench.support;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Times operations against each other. All sides get the same inputs and take turns round by round,
 * so that a slow moment of the machine falls on all alike; a peer in another process rules out JMH.
 */
public final class Race {
  private static final int ROUNDS = 9;
  private static final long WARM_UP_NANOS = 1_500_000_000;

  /** One side of a race. */
  public interface Operation {
    /** Does the work for one input, and returns a digest of all of its result. */
    long run(int input) throws SQLException;
  }

  private Race() {}

  /**
   * Warms each side up, then runs it over inputs 0 to {@code inputs - 1} in every round.
   *
   * @throws IllegalStateException if a side's results change between rounds
   */
  public static List<Timing> run(int inputs, Operation... sides) throws SQLException {
    long[] digests = new long[sides.length];
    for (int side = 0; side < sides.length; side++) {
      long end = System.nanoTime() + WARM_UP_NANOS;
      do {
        digests[side] = round(sides[side], inputs);
      } while (System.nanoTime() - end < 0);
    }
    double[][] micros = new double[sides.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int side = 0; side < sides.length; side++) {
        long start = System.nanoTime();
        long digest = round(sides[side], inputs);
        micros[side][round] = (System.nanoTime() - start) / 1e3 / inputs;
        if (digest != digests[side]) {
          throw new IllegalStateException("Side " + side + " changed its results");
        }
      }
    }
    return Stream.of(micros).map(Timing::of).toList();
  }

  /** Refuses to go on unless all sides give the same digest for every input. */
  public static void checkAgreement(int inputs, Operation... sides) throws SQLException {
    for (int input = 0; input < inputs; input++) {
      long expected = sides[0].run(input);
      for (int side = 1; side < sides.length; side++) {
        if (sides[side].run(input) != expected) {
          throw new IllegalStateException("Sides 0 and " + side + " differ on input " + input);
        }
      }
    }
  }

  /** Times work that takes too long to repeat often, or cannot be repeated, in microseconds. */
  public static double once(Operation work) throws SQLException {
    long start = System.nanoTime();
    work.run(0);
    return (System.nanoTime() - start) / 1e3;
  }

  /** Runs a side over all inputs, and returns the sum of its digests. */
  public static long round(Operation side, int inputs) throws SQLException {
    long digest = 0;
    for (int input = 0; input < inputs; input++) {
      digest += side.run(input);
    }
    return digest;
  }
}
