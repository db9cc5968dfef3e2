package org.clappinq.h2.internal.search;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.clappinq.h2.internal.snapshot.StatementView;
import org.h2.value.Value;

/**
 * The latest answers of a thread's statement. H2 calls a table function anew for each row of an
 * outer table or query, even with the same arguments.
 *
 * <p>Only the results that H2 is reading hold on to this, so it goes when they do.
 */
final class RepeatedSearches {
  private static final int MOST_ANSWERS = 4;

  /** H2 reads the whole answer for each outer row, which for more would never end anyway. */
  private static final int MOST_ROWS = 100_000;

  private static final ThreadLocal<WeakReference<RepeatedSearches>> OF_THREAD = new ThreadLocal<>();

  /** The latest first. */
  private final Deque<Kept> answers = new ArrayDeque<>(MOST_ANSWERS);

  private record Question(StatementView view, String usage, List<Value> arguments) {}

  private RepeatedSearches() {}

  /** Returns the rows that the same call has just had, or else those that {@code search} finds. */
  static Iterable<Value[]> answer(
      StatementView view, String usage, Value[] arguments, Supplier<Iterable<Value[]>> search) {
    WeakReference<RepeatedSearches> held = OF_THREAD.get();
    RepeatedSearches recent = held == null ? null : held.get();
    if (recent == null) {
      recent = new RepeatedSearches();
      OF_THREAD.set(new WeakReference<>(recent));
    }
    return recent.answer(new Question(view, usage, List.of(arguments)), search);
  }

  private Kept answer(Question question, Supplier<Iterable<Value[]>> search) {
    answers.removeIf(old -> !old.question.view().isOfSameTransaction(question.view()));
    for (Kept kept : answers) {
      if (kept.question.equals(question)) {
        answers.remove(kept);
        answers.addFirst(kept);
        kept.collect();
        return kept;
      }
    }
    Kept kept = new Kept(this, question, search.get());
    if (answers.size() == MOST_ANSWERS) {
      answers.removeLast();
    }
    answers.addFirst(kept);
    return kept;
  }

  /** An answer streams until it is asked for again, so that one reading costs no memory. */
  private static final class Kept implements Iterable<Value[]> {
    @SuppressWarnings("UnusedVariable") // It is what keeps the owner alive.
    private final RepeatedSearches owner;

    private final Question question;
    private Iterable<Value[]> rows;
    private boolean collected;

    Kept(RepeatedSearches owner, Question question, Iterable<Value[]> rows) {
      this.owner = owner;
      this.question = question;
      this.rows = rows;
    }

    void collect() {
      if (!collected) {
        collected = true;
        List<Value[]> all = new ArrayList<>();
        Iterator<Value[]> rest = rows.iterator();
        while (rest.hasNext() && all.size() < MOST_ROWS) {
          all.add(rest.next());
        }
        rows = rest.hasNext() ? rows : all;
      }
    }

    @Override
    public Iterator<Value[]> iterator() {
      return rows.iterator();
    }
  }
}
