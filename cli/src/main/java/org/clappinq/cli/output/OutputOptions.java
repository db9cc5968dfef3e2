package org.clappinq.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.clappinq.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how results look. */
public final class OutputOptions {
  enum Format {
    TABLE,
    CSV,
    JSONL,
    GEOJSON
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

  /** Starts a result on standard output. */
  public ResultWriter open(Terminal terminal, List<String> columns) throws IOException {
    Format usual = terminal.isInteractive(Terminal.Stream.OUT) ? Format.TABLE : Format.CSV;
    Writer out = terminal.out();
    return switch (format == null ? usual : format) {
      case TABLE -> table(out, columns);
      case CSV -> new CsvWriter(out, columns, raw);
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
    return new CsvWriter(out, columns, false);
  }
}
