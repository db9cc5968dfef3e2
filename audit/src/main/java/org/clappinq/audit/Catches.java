package org.clappinq.audit;

import java.util.BitSet;
import java.util.List;
import org.clappinq.audit.AuditFigures.Caught;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.RectangleAttacks;
import org.clappinq.audit.attack.RectangleAttacks.Remainder;
import org.clappinq.audit.attack.RectangleAttacks.Remainders;
import org.clappinq.audit.attack.RectangleAttacks.Step;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;

/** The requests at which each of the paper's attacks cut off a part of the cloak, and was right. */
record Catches(BitSet overlap, BitSet movementBound, BitSet combined) {
  static Catches of(
      Metric metric, ClientSettings settings, List<Step> steps, List<Position> truths) {
    Catches catches = new Catches(new BitSet(), new BitSet(), new BitSet());
    List<Remainders> remainders = RectangleAttacks.attack(metric, settings, steps);
    for (int i = 0; i < steps.size(); i++) {
      catches.overlap.set(i, isCaught(remainders.get(i).overlap(), truths.get(i)));
      catches.movementBound.set(i, isCaught(remainders.get(i).movementBound(), truths.get(i)));
      catches.combined.set(i, isCaught(remainders.get(i).combined(), truths.get(i)));
    }
    return catches;
  }

  private static boolean isCaught(Remainder remainder, Position truth) {
    return remainder.narrowed() && remainder.region().test(truth);
  }

  Caught count() {
    return new Caught(overlap.cardinality(), movementBound.cardinality(), combined.cardinality());
  }
}
