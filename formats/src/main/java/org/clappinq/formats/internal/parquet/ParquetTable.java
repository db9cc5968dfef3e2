package org.clappinq.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URLDecoder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clappinq.formats.internal.ShapedTable;
import org.clappinq.formats.internal.TypedValues;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.KeyedColumns;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** The rows of a Parquet file, or of a folder's parts one after another, matched by column name. */
public final class ParquetTable implements ShapedTable, Closeable {
  private static final String NO_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  private final InputFile file;
  private final List<Path> paths;
  private final KeyedColumns columns;
  private final Optional<Reference> reference;
  private final WKBReader wkb = new WKBReader();

  /** The values that the current part's folders give all its rows, as {@code country=FI} does. */
  private final Map<String, String> partition = new LinkedHashMap<>();

  private Reading reading;
  private String partName = "";
  private ParquetPart part;
  private int partNumber;
  private @Nullable FileChannel channel;
  private @Nullable Object shape;

  /** Reads the first part's footer. */
  public ParquetTable(InputFile file) throws IOException {
    this.file = file;
    reading = file.reading();
    paths = file.folder().map(InputFile.Folder::parts).orElse(List.of());
    columns = new KeyedColumns(reading);
    enterPart();
    part = open(file.content());
    reference = part.geo.map(GeoColumn::reference);
  }

  /** Returns the system of the geometries, or nothing if the file declares none. */
  public Optional<Reference> reference() {
    return reference;
  }

  /** Returns how much has been read, from 0 to 1. */
  public double fraction() {
    return (partNumber + part.fraction()) / Math.max(1, paths.size());
  }

  private void enterPart() {
    if (paths.isEmpty()) {
      return;
    }
    Path relative = file.folder().orElseThrow().root().relativize(paths.get(partNumber));
    partName = Printable.line(relative.toString());
    reading = file.reading().named(file.reading().name() + " (" + partName + ")");
    partition.clear();
    for (int i = 0; i < relative.getNameCount() - 1; i++) {
      String[] pair = relative.getName(i).toString().split("=", 2);
      if (pair.length == 2 && !pair[1].equals(NO_PARTITION)) {
        partition.put(pair[0], unescaped(pair[1]));
      }
    }
  }

  private static String unescaped(String value) {
    try {
      return URLDecoder.decode(value.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return value;
    }
  }

  private ParquetPart open(Content content) throws IOException {
    try {
      return new ParquetPart(content, file, reading);
    } catch (JsonProcessingException | RuntimeException e) {
      throw Footer.damaged(reading);
    }
  }

  private boolean nextPart() throws IOException {
    if (partNumber + 1 >= paths.size()) {
      return false;
    }
    close();
    partNumber++;
    enterPart();
    channel = FileChannel.open(paths.get(partNumber));
    part = open(new Content(channel));
    if (!part.geo.map(column -> column.reference().srid()).equals(reference.map(Reference::srid))) {
      throw reading.fault(
          "its geometry column or its SRID is not that of the first part. Load the parts one by one");
    }
    return true;
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    try {
      while (!part.advance()) {
        if (!nextPart()) {
          return null;
        }
      }
      return row();
    } catch (RuntimeException e) {
      if (e.getCause() instanceof InputException || Thread.currentThread().isInterrupted()) {
        throw e.getCause() instanceof IOException cause ? cause : new InterruptedIOException();
      }
      throw Footer.damaged(reading);
    }
  }

  private CellRow row() throws InputException {
    shape = part.geo.isPresent() ? part.geo.get().field().read() : null;
    List<@Nullable String> cells = new ArrayList<>(part.columns.size());
    for (Map.Entry<String, ParquetField> column : part.columns.entrySet()) {
      Object value = column.getValue().read();
      columns.put(
          cells,
          column.getKey(),
          TypedValues.of(value),
          value instanceof String || value instanceof byte[]);
    }
    for (Map.Entry<String, String> value : partition.entrySet()) {
      if (!part.columns.containsKey(value.getKey())) {
        columns.put(cells, value.getKey(), value.getValue(), false);
      }
    }
    return new CellRow(part.row(), cells);
  }

  @Override
  public @Nullable Geometry geometry() throws ParseException {
    return shape == null ? null : part.geo.orElseThrow().geometry(shape, wkb);
  }

  @Override
  public Optional<List<String>> names() {
    return Optional.of(columns.names());
  }

  @Override
  public boolean isText(int column) {
    return columns.isText(column);
  }

  @Override
  public String rowNoun() {
    return paths.isEmpty() ? "row" : partName + ", row";
  }

  @Override
  public String description() {
    return (reference.isPresent() ? "GeoParquet" : "Parquet")
        + (paths.isEmpty() ? "" : ", " + Printable.count(paths.size(), "part"));
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
