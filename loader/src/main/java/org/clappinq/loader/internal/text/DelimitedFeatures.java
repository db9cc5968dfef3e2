package org.clappinq.loader.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.clappinq.loader.shared.Axis;
import org.clappinq.loader.shared.BadRowException;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;

/** The rows of CSV, TSV and other delimited text. */
public final class DelimitedFeatures implements Features {
  private static final int LIVE_LINES = 30;
  private static final int LIVE_CHARS = 1 << 20;
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(°.?|dd|(decimal.)?deg(rees?)?(.(north|east|[ne]))?|m|met(re|er)s?|ft|wgs.?84|#geo.*)[)\\]]?");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)(grand )?(total[es]?|totaal|sum(m[ae])?|gesamt|yhteensä|итого|合[計计]):?");
  private static final Pattern REMARK = Pattern.compile("(?s)(#|//|```).*");

  private final Reading reading;
  private final Encoding encoding;
  private final Layout layout;
  private final PositionColumns position;
  private final Rows rows;
  private final long firstLine;
  private final int width;
  private @Nullable String assumption;
  private long shortRows;
  private long summed;
  private double sumX;
  private double sumY;

  private DelimitedFeatures(Reader text, Encoding encoding, Layout layout, Reading reading) {
    this.reading = reading;
    this.encoding = encoding;
    this.layout = layout;
    position = layout.position().columns();
    rows = new Rows(text, layout.dialect(), reading);
    firstLine = layout.firstLine();
    width = layout.width();
    assumption = layout.position().assumption().orElse(null);
  }

  /** Detects a file's layout and starts reading it. */
  public static Features open(Content content, Reading reading) throws IOException {
    Encoding encoding = Encoding.detect(content, null, reading);
    Sample.Text text = () -> encoding.decode(content.open(0));
    Layout layout = Layout.detect(text, reading);
    return new DelimitedFeatures(text.open(), encoding, layout, reading);
  }

  /** Starts reading text that is still being written, waiting only for its first position. */
  public static Features follow(InputStream stream, Encoding encoding, Reading reading)
      throws IOException {
    Reader live = encoding.decode(stream);
    StringBuilder head = new StringBuilder();
    Sample.Text text = () -> new StringReader(head.toString());
    Optional<Layout> layout = Optional.empty();
    for (int line = 0; layout.isEmpty() && line < LIVE_LINES && appendLine(live, head); line++) {
      layout =
          Layout.find(Sample.candidates(text, reading), reading)
              .filter(
                  found ->
                      new Survey(found.position().columns(), found.table().data()).hasValues());
    }
    Layout found = layout.isPresent() ? layout.get() : Layout.detect(text, reading);
    return new DelimitedFeatures(new JoinedReader(head.toString(), live), encoding, found, reading);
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

  @Override
  public @Nullable Feature next() throws IOException {
    if (assumption != null) {
      reading.notice(assumption);
      assumption = null;
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      try {
        Feature feature = row.line() < firstLine ? null : feature(row);
        if (feature != null && !isTotals(feature)) {
          return feature;
        }
      } catch (BadRowException e) {
        if (!isDecoration(row)) {
          throw e;
        }
      }
    }
    if (shortRows > 0) {
      reading.notice(
          "Found "
              + Printable.count(shortRows, "row")
              + " with fewer cells than the header; the last columns are NULL there.");
      shortRows = 0;
    }
    return null;
  }

  private Feature feature(Row read) throws BadRowException {
    Row row = read.width() > width ? narrowed(read) : read;
    Site site;
    try {
      site = position.read(row);
    } catch (PositionColumns.BadCell e) {
      throw reading.badRow(
          locate(row.line(), e.column),
          Objects.toString(row.cell(e.column), ""),
          String.valueOf(e.getMessage()));
    }
    if (site != null
        && row.width() < width
        && layout.table().header() != null
        && row.width() < layout.table().header().filledWidth()) {
      shortRows++;
    }
    return new Feature(row.line(), site, row.cells());
  }

  /**
   * Drops empty cells at the end. After numbers and white space, the rest of a line is one name.
   */
  private Row narrowed(Row row) throws BadRowException {
    List<@Nullable String> cells = new ArrayList<>(row.cells().subList(0, width));
    if (row.filledWidth() > width) {
      boolean endsInName =
          layout.dialect().isWhitespace()
              && IntStream.range(0, width).allMatch(i -> isNumber(row.cell(i)) == (i < width - 1));
      if (!endsInName) {
        throw reading.badRow(
            "line " + row.line(),
            null,
            "the row has "
                + row.filledWidth()
                + " cells, but the table has "
                + Printable.count(width, "column")
                + ". Put quotes around a value that holds the separator");
      }
      cells.set(
          width - 1,
          row.cells().stream()
              .skip(width - 1L)
              .filter(Objects::nonNull)
              .collect(Collectors.joining(" ")));
    }
    return new Row(row.line(), cells);
  }

  private static boolean isNumber(@Nullable String cell) {
    return cell != null && Ordinate.parse(cell, Ordinate.NO_GROUPING) != null;
  }

  /** A spreadsheet sums coordinates too. The word alone proves nothing: Total also sells fuel. */
  private boolean isTotals(Feature feature) {
    Site site = feature.site();
    if (site == null) {
      return false;
    }
    boolean totals =
        summed > 1
            && Math.abs(site.x() - sumX) + Math.abs(site.y() - sumY) < 0.01
            && feature.cells().stream()
                .anyMatch(cell -> cell != null && TOTAL.matcher(cell).matches());
    if (totals) {
      reading.notice("Skipped the row of totals on line " + feature.number() + ".");
    } else {
      summed++;
      sumX += site.x();
      sumY += site.y();
    }
    return totals;
  }

  /** Recognises a comment, a row of units, and the header again where files were joined. */
  private boolean isDecoration(Row row) {
    String x = Objects.toString(row.cell(position.column(Axis.X)), "");
    String y = Objects.toString(row.cell(position.column(Axis.Y)), "");
    return (row.width() != width && REMARK.matcher(Objects.toString(row.cell(0), "")).matches())
        || (UNIT.matcher(x).matches() && UNIT.matcher(y).matches())
        || (layout.table().header() != null && row.cells().equals(layout.table().header().cells()));
  }

  @Override
  public List<String> columns() {
    return IntStream.range(0, width).mapToObj(layout.table()::name).toList();
  }

  @Override
  public boolean isText(int column) {
    return false;
  }

  @Override
  public Reference reference() {
    return layout.reference();
  }

  @Override
  public String description() {
    return "CSV, " + encoding.description() + ", " + layout.description();
  }

  @Override
  public String locate(Feature feature) {
    return "line " + feature.number();
  }

  @Override
  public String locate(Feature feature, Axis axis) {
    return locate(feature.number(), position.column(axis));
  }

  private String locate(long line, int column) {
    return "line " + line + ", column " + layout.table().label(column);
  }

  @Override
  public @Nullable String spelling(Feature feature, Axis axis) {
    return position instanceof PositionColumns.Separate
        ? feature.cell(position.column(axis))
        : null;
  }

  @Override
  public char decimalMark() {
    return layout.decimalMark();
  }
}
