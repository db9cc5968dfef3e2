package org.clappinq.loader.internal.delimited;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import org.clappinq.loader.internal.table.HeaderSearch;
import org.clappinq.loader.internal.table.HeaderSearch.Finding;
import org.clappinq.loader.internal.table.HeaderSearch.Sign;
import org.clappinq.loader.internal.table.TableFeatures;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.internal.text.JoinedReader;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Reading;

/** Opens CSV, TSV and other delimited text, in the dialect that shows a position best. */
public final class DelimitedText {
  private static final int LIVE_LINES = 30;
  private static final int LIVE_CHARS = 1 << 20;

  /** A dialect, and what was found in it. */
  private record Trial(DialectSample sample, Optional<Finding> finding) {
    boolean isSurerThan(Trial other) {
      return finding.isPresent()
          && (other.finding.isEmpty()
              || finding.get().sign().compareTo(other.finding.get().sign()) < 0);
    }
  }

  private DelimitedText() {}

  /** Detects a file's layout and starts reading it. */
  public static Features open(Content content, Reading reading) throws IOException {
    Encoding encoding = Encoding.detect(content, null, reading);
    DialectSample.Text text = () -> encoding.decode(content.open(0));
    Dialect dialect = best(text, reading).sample.dialect();
    return TableFeatures.open(
        new RowSplitter(text.open(), dialect, encoding.description(), reading), reading);
  }

  /** Starts reading text that is still being written, waiting only for its first position. */
  public static Features follow(InputStream stream, Encoding encoding, Reading reading)
      throws IOException {
    Reader live = encoding.decode(stream);
    StringBuilder head = new StringBuilder();
    Trial trial;
    int lines = 0;
    boolean more;
    do {
      more = appendLine(live, head) && ++lines < LIVE_LINES;
      trial = best(() -> new StringReader(head.toString()), reading);
    } while (more && trial.finding.filter(Finding::hasValues).isEmpty());
    CellTable rows =
        new RowSplitter(
            new JoinedReader(head.toString(), live),
            trial.sample.dialect(),
            encoding.description(),
            reading);
    return TableFeatures.follow(rows, Math.max(1, trial.sample.rows().size()), reading);
  }

  private static boolean appendLine(Reader live, StringBuilder head) throws IOException {
    for (int c = live.read(); c >= 0; c = live.read()) {
      head.append((char) c);
      if (c == '\n' || head.length() >= LIVE_CHARS) {
        return c == '\n';
      }
    }
    return false;
  }

  private static Trial best(DialectSample.Text text, Reading reading) throws IOException {
    List<DialectSample> samples = DialectSample.candidates(text, reading);
    // With no finding, a first row past a limit says more than what another separator makes of it.
    Trial best =
        new Trial(
            samples.stream()
                .filter(sample -> sample.rows().isEmpty() && !sample.dialect().isWhitespace())
                .findFirst()
                .orElse(samples.get(0)),
            Optional.empty());
    for (int i = 0; i < samples.size(); i++) {
      Trial trial =
          new Trial(
              samples.get(i), HeaderSearch.among(samples.get(i).rows(), i == 0, reading).find());
      best = trial.isSurerThan(best) ? trial : best;
      if (best.finding.filter(found -> found.sign() == Sign.NAMES_AND_VALUES).isPresent()) {
        break;
      }
    }
    return best;
  }
}
