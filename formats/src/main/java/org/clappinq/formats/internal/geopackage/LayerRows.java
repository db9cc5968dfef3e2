package org.clappinq.formats.internal.geopackage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clappinq.formats.internal.ShapedTable;
import org.clappinq.formats.internal.TypedValues;
import org.clappinq.loader.InputException;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.KeyedColumns;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** The rows of one table of a GeoPackage. Its statement ends with the connection. */
final class LayerRows implements ShapedTable {
  /**
   * A geometry starts with "GP", a version, flags and an SRID, then a box of one of these sizes.
   */
  private static final int HEADER = 8;

  private static final int[] BOX_BYTES = {0, 32, 48, 48, 64};
  private static final int EMPTY_FLAG = 0x10;

  private record Attribute(
      int index, String name, boolean isBoolean, boolean isText, boolean isUtf8) {}

  private final String layer;
  private final Reading reading;
  private final ResultSet rows;
  private final long count;
  private final List<Attribute> attributes = new ArrayList<>();
  private final KeyedColumns columns;
  private final WKBReader wkb = new WKBReader();
  private int geometryIndex;
  private byte @Nullable [] blob;
  private long number;
  private boolean ended;

  LayerRows(Connection connection, String layer, String geometryColumn, Reading reading)
      throws SQLException, InputException {
    this.layer = layer;
    this.reading = reading;
    columns = new KeyedColumns(reading);
    String table = '"' + layer.replace("\"", "\"\"") + '"';
    Statement statement = connection.createStatement();
    try (ResultSet total = statement.executeQuery("SELECT count(*) FROM " + table)) {
      count = total.next() ? total.getLong(1) : 0;
    }
    boolean utf8;
    try (ResultSet encoding = statement.executeQuery("PRAGMA encoding")) {
      utf8 = encoding.next() && encoding.getString(1).equals("UTF-8");
    }
    rows = statement.executeQuery("SELECT * FROM " + table);
    ResultSetMetaData schema = rows.getMetaData();
    for (int i = 1; i <= schema.getColumnCount(); i++) {
      String type = schema.getColumnTypeName(i).toUpperCase(Locale.ROOT);
      if (!geometryColumn.isEmpty() && schema.getColumnName(i).equalsIgnoreCase(geometryColumn)) {
        geometryIndex = i;
      } else {
        attributes.add(
            new Attribute(
                i,
                schema.getColumnName(i),
                type.equals("BOOLEAN"),
                type.matches("TEXT.*|.*CHAR.*|BLOB.*"),
                utf8 && type.startsWith("TEXT")));
      }
    }
    if (!geometryColumn.isEmpty() && geometryIndex == 0) {
      throw reading.damaged("GeoPackage");
    }
  }

  double fraction() {
    return number / Math.max(1.0, (double) count);
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    try {
      ended = ended || !rows.next();
      if (ended) {
        return null;
      }
      blob = geometryIndex == 0 ? null : rows.getBytes(geometryIndex);
      List<@Nullable String> cells = new ArrayList<>(attributes.size());
      for (Attribute attribute : attributes) {
        Object value =
            attribute.isUtf8() ? text(attribute.index()) : rows.getObject(attribute.index());
        Object typed =
            attribute.isBoolean() && value instanceof Integer flag ? (Object) (flag != 0) : value;
        columns.put(cells, attribute.name(), TypedValues.of(typed), attribute.isText());
      }
      return new CellRow(++number, cells);
    } catch (SQLException e) {
      throw GeoPackage.explain(e, reading);
    }
  }

  /** The driver gives bytes in a third of the time. Those that are no text may be a blob. */
  private @Nullable Object text(int index) throws SQLException {
    byte[] bytes = rows.getBytes(index);
    String text = bytes == null ? null : new String(bytes, UTF_8);
    return text == null || (text.indexOf('\uFFFD') < 0 && text.indexOf(0) < 0)
        ? text
        : rows.getObject(index);
  }

  @Override
  public @Nullable Geometry geometry() throws ParseException {
    if (blob == null || blob.length == 0) {
      return null;
    }
    if (blob[0] != 'G' || blob[1] != 'P') {
      throw new ParseException("No geometry of a GeoPackage");
    }
    int start = HEADER + BOX_BYTES[blob[3] >> 1 & 7];
    return (blob[3] & EMPTY_FLAG) != 0
        ? null
        : wkb.read(Arrays.copyOfRange(blob, start, blob.length));
  }

  @Override
  public Optional<List<String>> names() {
    return Optional.of(attributes.stream().map(Attribute::name).toList());
  }

  @Override
  public boolean isText(int column) {
    return columns.isText(column);
  }

  @Override
  public String description() {
    return "GeoPackage, layer " + Printable.brief(layer);
  }
}
