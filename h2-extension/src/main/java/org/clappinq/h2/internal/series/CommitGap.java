package org.clappinq.h2.internal.series;

import java.util.BitSet;

/**
 * The time between one commit and the next, in which a snapshot was taken.
 *
 * <p>H2 keeps no clock for this. It keeps the set of transactions that are just committing, and
 * replaces that set with a new object whenever one begins or ends to. So the object itself, never
 * its content, names the moment.
 */
public final class CommitGap {
  /** A {@code BitSet} in H2 2.4, and the words of one in 2.5. */
  private final Object committing;

  CommitGap(Object committing) {
    this.committing = committing;
  }

  /** Tests whether nothing was committed between the two. */
  @SuppressWarnings("ReferenceEquality") // See the comment on the class.
  public boolean isSameAs(CommitGap other) {
    return committing == other.committing;
  }

  /** Tests whether any transaction was just committing. */
  public boolean isAmidCommit() {
    return !(committing instanceof long[] words ? BitSet.valueOf(words) : (BitSet) committing)
        .isEmpty();
  }

  /** Tests whether a transaction's changes count as committed although they are not marked so. */
  public boolean hasCommitted(int transactionId) {
    if (committing instanceof long[] words) {
      int word = transactionId / Long.SIZE;
      return word < words.length && (words[word] & 1L << transactionId) != 0;
    }
    return ((BitSet) committing).get(transactionId);
  }
}
