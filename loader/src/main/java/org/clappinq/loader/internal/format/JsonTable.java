package org.clappinq.loader.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.clappinq.loader.internal.text.Encoding;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.CellTable;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.JsonValue;
import org.clappinq.loader.shared.KeyedColumns;
import org.clappinq.loader.shared.Layers;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Plain JSON objects as rows: one to a line, or in an array that may be wrapped in other objects.
 */
final class JsonTable implements CellTable {
  /** An object with such a member is split into columns, so that the position can be found. */
  private static final Predicate<String> COORDINATE =
      Pattern.compile("(?i)_?(lat|latitude|y|northing)").asMatchPredicate();

  private static final Pattern ARRAY_MARK = Pattern.compile("\\[]$");

  private final JsonTokens json;
  private final Encoding encoding;
  private final String path;
  private final KeyedColumns columns;

  private JsonTable(Content content, Encoding encoding, String path, Reading reading)
      throws IOException {
    this.encoding = encoding;
    this.path = path;
    json = new JsonTokens(content, encoding, reading);
    columns = new KeyedColumns(reading);
  }

  static Features open(InputFile file) throws IOException {
    Content content = file.content();
    Encoding encoding = Encoding.detect(content, null, file.reading());
    Map<String, String> arrays = arrays(new JsonTokens(content, encoding, file.reading()));
    if (arrays.containsKey("features[].geometry")) {
      return new GeoJsonFeatures(file);
    }
    return Layers.open(
        List.copyOf(arrays.keySet()),
        "array",
        file.reading(),
        (name, reading) ->
            file.detect(
                new JsonTable(content, encoding, arrays.getOrDefault(name, name), reading),
                reading));
  }

  /** Returns the paths that may hold the rows, by the names that --layer takes. */
  private static Map<String, String> arrays(JsonTokens scan) throws IOException {
    Map<String, String> arrays = new LinkedHashMap<>();
    if (scan.nextObject() && !scan.path().equals(JsonTokens.TOP)) {
      return Map.of(scan.path(), scan.path());
    }
    while (scan.nextObject() && arrays.size() < InputLimits.COLUMNS) {
      String path = scan.path();
      if (path.equals(JsonTokens.TOP)) {
        return Map.of(path, path);
      }
      if (path.indexOf("[]") == path.length() - 2) {
        arrays.put(ARRAY_MARK.matcher(path).replaceFirst(""), path);
      }
    }
    return arrays.isEmpty() ? Map.of(JsonTokens.TOP, JsonTokens.TOP) : arrays;
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    JsonValue object = json.next(path::equals);
    if (object == null) {
      return null;
    }
    List<@Nullable String> cells = new ArrayList<>();
    put(cells, "", object);
    return new CellRow(json.line(), cells);
  }

  private void put(List<@Nullable String> cells, String prefix, JsonValue object)
      throws IOException {
    for (Map.Entry<String, JsonValue> member : object.members().entrySet()) {
      JsonValue value = member.getValue();
      if (holdsCoordinate(value)) {
        put(cells, prefix + member.getKey() + "_", value);
      } else {
        columns.put(cells, prefix + member.getKey(), value.cell(), value.isString());
      }
    }
  }

  private static boolean holdsCoordinate(JsonValue value) {
    for (Map.Entry<String, JsonValue> member : value.members().entrySet()) {
      if (COORDINATE.test(member.getKey()) || holdsCoordinate(member.getValue())) {
        return true;
      }
    }
    return false;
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
    return "line";
  }

  @Override
  public String description() {
    String name = ARRAY_MARK.matcher(path).replaceFirst("");
    return "JSON, "
        + (name.isEmpty() ? "" : "array " + Printable.brief(name) + ", ")
        + encoding.description();
  }
}
