package org.clappinq.bench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.clappinq.bench.history.Attempt.Fate;
import org.junit.jupiter.api.Test;

/** The history's judge must itself be able to fail. */
class LedgerTest {
  private static final Spot OLD = new Spot(0, 0, 0);
  private static final Spot NEW = new Spot(1, 1, 1);

  private final Ledger ledger = new Ledger(Map.of(0, OLD), 1);

  private Attempt insert(int... ids) {
    Attempt attempt = new Attempt(ids[0]);
    for (int id : ids) {
      attempt.steps.add(new Attempt.Wrote(id, false, NEW));
    }
    ledger.logOf(0).add(attempt);
    return attempt;
  }

  @Test
  void aCommitMustBeThereAndAnOpenTransactionMustNot() {
    insert(1).end(Fate.APPLIED);
    insert(2);

    assertThat(ledger.rowsWrongIn(Map.of(0, OLD, 1, NEW))).isZero();
    assertThat(ledger.rowsWrongIn(Map.of(0, OLD))).isOne();
    assertThat(ledger.rowsWrongIn(Map.of(0, OLD, 1, NEW, 2, NEW))).isOne();
  }

  @Test
  void anUnansweredCommitMayBeThereOrNotButOnlyWhole() {
    insert(1, 2).mayBe(Fate.APPLIED, Fate.UNDONE);

    assertThat(ledger.rowsWrongIn(Map.of(0, OLD))).isZero();
    assertThat(ledger.rowsWrongIn(Map.of(0, OLD, 1, NEW, 2, NEW))).isZero();
    assertThat(ledger.rowsWrongIn(Map.of(0, OLD, 1, NEW))).isOne();
  }

  @Test
  void aReplaceSweepsAwayWhatEndedBeforeItAndNothingThatBeganAfterIt() throws InterruptedException {
    insert(1).end(Fate.APPLIED);
    Thread.sleep(1);
    Attempt load = new Attempt(9);
    ledger.replacing(load, Map.of(9, NEW));
    insert(2).end(Fate.APPLIED);
    load.end(Fate.APPLIED);
    Thread.sleep(1);
    insert(3).end(Fate.APPLIED);

    assertThat(ledger.rowsWrongIn(Map.of(9, NEW, 3, NEW))).isZero();
    assertThat(ledger.rowsWrongIn(Map.of(9, NEW, 2, NEW, 3, NEW))).isZero();
    assertThat(ledger.rowsWrongIn(Map.of(9, NEW))).isOne();
    assertThat(ledger.rowsWrongIn(Map.of(9, NEW, 1, NEW, 2, NEW, 3, NEW))).isOne();
  }

  @Test
  void exactlyThePreparedTransactionsMustBeInDoubt() {
    insert(1).mayBe(Fate.IN_DOUBT);

    assertThat(ledger.settleDoubts(Set.of("T1"))).isEmpty();
    assertThat(ledger.settleDoubts(Set.of("T2"))).hasSize(2);
  }
}
