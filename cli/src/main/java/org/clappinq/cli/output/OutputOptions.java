package org.clappinq.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.clappinq.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how results look. */
public final class OutputOptions {
  enum Format {
    TABLE,
    CSV,
    JSONL,
    GEOJSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv, jsonl or geojson (default: table on a terminal, else csv).")
  private @Nullable Format format;

  @Option(
      names = "--raw",
      description = "In CSV, put no ' before text that a spreadsheet would run as a formula.")
  private boolean raw;

  private boolean started;

  /** Starts a result on standard output, after a blank line if it is not the first. */
  public ResultWriter open(Terminal terminal, List<String> columns) throws IOException {
    Format usual = terminal.isInteractive(Terminal.Stream.OUT) ? Format.TABLE : Format.CSV;
    Format chosen = format == null ? usual : format;
    Writer out = terminal.out();
    if (started && chosen != Format.JSONL) {
      out.write('\n');
    }
    started = true;
    return switch (chosen) {
      case TABLE -> table(out, columns);
      case CSV -> new CsvResultWriter(out, columns, raw);
      case JSONL -> new JsonLinesWriter(out, columns);
      case GEOJSON -> new GeoJsonWriter(out, columns);
    };
  }

  /** Starts an aligned table, whatever the options say. */
  public static ResultWriter table(Writer out, List<String> columns) {
    return new TableWriter(out, columns);
  }

  /** Starts CSV, whatever the options say. */
  public static ResultWriter csv(Writer out, List<String> columns) throws IOException {
    return new CsvResultWriter(out, columns, false);
  }
}
