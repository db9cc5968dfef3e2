package org.clappinq.bench.history;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.clappinq.bench.history.Score.Deed;
import org.clappinq.bench.history.Score.Harm;
import org.clappinq.bench.support.Markdown;
import org.clappinq.bench.support.Scratch;

/**
 * The long history. Its arguments are the number of kills and the seed. If the property {@code
 * h2.next} names a jar, the server changes between that H2 and its own.
 */
public final class HistoryBenchmark {
  private static final int KILLS_PER_SERIES = 10;

  private HistoryBenchmark() {}

  /** Exits with 1 if anything went wrong. */
  public static void main(String[] arguments)
      throws IOException, SQLException, InterruptedException {
    int kills = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    String next = System.getProperty("h2.next");
    List<String> classPaths =
        next == null
            ? List.of(History.ownClassPath())
            : List.of(History.ownClassPath(), History.classPathWith(Path.of(next)));
    Scratch scratch = Scratch.create();
    History history = new History(scratch.folder(), seed);
    Score score = history.score();
    boolean opens = true;
    for (int turn = 0; opens && turn * KILLS_PER_SERIES < kills; turn++) {
      score.count(Deed.CROSSING, turn > 0 && next != null ? 1 : 0);
      int now = Math.min(KILLS_PER_SERIES, kills - turn * KILLS_PER_SERIES);
      opens = history.run(classPaths.get(turn % classPaths.size()), now);
      System.err.printf("%d kills, %d faults%n", score.of(Deed.KILL), score.faults().size());
    }
    if (score.faults().isEmpty()) {
      scratch.close();
    } else {
      System.err.println("The database is kept in " + scratch.folder());
    }
    print(score, seed);
    System.exit(score.faults().isEmpty() ? 0 : 1);
  }

  private static void print(Score score, long seed) {
    score.faults().forEach(System.err::println);
    Markdown.table("A history of kills, with seed " + seed, "What", "Count");
    for (Deed deed : Deed.values()) {
      Markdown.row(deed.label, score.of(deed));
    }
    for (Harm harm : Harm.values()) {
      Markdown.row("**" + harm.label + "**", score.of(harm));
    }
  }
}
