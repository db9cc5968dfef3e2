package org.clappinq.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import org.clappinq.cli.terminal.Failure;
import org.clappinq.cli.terminal.Terminal;
import org.clappinq.loader.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that override what is detected in a file of places or in a track. */
final class SourceOptions {
  /** For the help and the shell's completion. */
  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Source.formatNames().iterator();
    }
  }

  @Option(
      names = "--srid",
      paramLabel = "N",
      description = "The SRID that the file's coordinates are in; 0 for plain planar ones.")
  private @Nullable Integer srid;

  @Option(
      names = "--x",
      paramLabel = "COL",
      description = "The column of the longitude or easting: its name, or its position from 1.")
  private @Nullable String x;

  @Option(
      names = "--y",
      paramLabel = "COL",
      description = "The column of the latitude or northing.")
  private @Nullable String y;

  @Option(
      names = "--geometry",
      paramLabel = "COL",
      description = "Instead of --x and --y: the one column that holds the position.")
  private @Nullable String geometry;

  @Option(
      names = "--axis-order",
      paramLabel = "ORDER",
      description = "lat-lon or lon-lat: the order within one column or a geometry.")
  private @Nullable String axisOrder;

  @Option(
      names = "--input-format",
      paramLabel = "NAME",
      completionCandidates = FormatNames.class,
      description = "The format: ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Option(
      names = "--entry",
      paramLabel = "NAME",
      description = "The file to read in a zip archive.")
  private @Nullable String entry;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The layer, sheet or folder to read in a file that has several.")
  private @Nullable String layer;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "What separates cells: one character, tab or space.")
  private @Nullable String separator;

  @Option(
      names = "--quote",
      paramLabel = "KIND",
      description = "What encloses cells: double, single or none.")
  private @Nullable String quote;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma.")
  private @Nullable String decimal;

  @Option(
      names = "--header",
      paramLabel = "LINE",
      description = "The line that names the columns; 0 if none does.")
  private @Nullable Integer header;

  /** Returns the file, or standard input for {@code -}, with these options set. */
  Source source(Path file, Terminal terminal) {
    Source source =
        file.toString().equals("-") ? Source.of(terminal.in(), "standard input") : Source.of(file);
    try {
      setPosition(source);
      setContainer(source);
      setDialect(source);
    } catch (IllegalArgumentException e) {
      throw Failure.wrongCall(String.valueOf(e.getMessage()));
    }
    return source;
  }

  private void setPosition(Source source) {
    if ((x == null) != (y == null) || (x != null && (geometry != null || x.equals(y)))) {
      throw Failure.wrongCall(
          "Give two different columns with --x and --y, or one with --geometry");
    }
    if (x != null && y != null) {
      source.coordinates(x, y);
    }
    if (geometry != null) {
      source.geometry(geometry);
    }
    if (axisOrder != null) {
      switch (lower(axisOrder).replace(',', '-')) {
        case "lat-lon" -> source.latitudeFirst(true);
        case "lon-lat" -> source.latitudeFirst(false);
        default -> throw wrong("--axis-order", "lat-lon or lon-lat", axisOrder);
      }
    }
    if (srid != null) {
      source.srid(srid);
    }
  }

  private void setContainer(Source source) {
    if (format != null) {
      source.formatNamed(format);
    }
    if (entry != null) {
      source.entry(entry);
    }
    if (layer != null) {
      source.layer(layer);
    }
    if (encoding != null) {
      try {
        source.encoding(Charset.forName(encoding));
      } catch (IllegalArgumentException unknown) {
        throw wrong("--encoding", "a name such as UTF-8, windows-1252 or Shift_JIS", encoding);
      }
    }
  }

  private void setDialect(Source source) {
    if (separator != null) {
      source.separator(character("--separator", "one character, tab or space", separator));
    }
    if (quote != null) {
      switch (lower(quote)) {
        case "double", "\"" -> source.quote('"');
        case "single", "'" -> source.quote('\'');
        case "none" -> source.unquoted();
        default -> throw wrong("--quote", "double, single or none", quote);
      }
    }
    if (decimal != null) {
      source.decimalMark(character("--decimal", "point or comma", decimal));
    }
    if (header != null) {
      source.headerLine(header);
    }
  }

  private static char character(String flag, String choices, String value) {
    return switch (lower(value)) {
      case "tab", "\\t" -> '\t';
      case "space", "whitespace" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "point" -> '.';
      default -> {
        if (value.length() != 1) {
          throw wrong(flag, choices, value);
        }
        yield value.charAt(0);
      }
    };
  }

  private static String lower(String value) {
    return value.toLowerCase(Locale.ROOT);
  }

  private static Failure wrong(String flag, String choices, String value) {
    return Failure.wrongCall(flag + " takes " + choices + ", not '" + value + "'");
  }
}
