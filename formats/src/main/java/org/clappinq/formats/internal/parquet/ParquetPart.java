package org.clappinq.formats.internal.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.clappinq.loader.shared.Bounds;
import org.clappinq.loader.shared.Content;
import org.clappinq.loader.shared.Hints;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one Parquet file. Damage shows as an unchecked exception, as it does in the library.
 */
final class ParquetPart {
  private static final List<String> SIDES = List.of("xmin", "ymin", "xmax", "ymax");

  final Optional<GeoColumn> geo;

  /** The fields that become columns, by their names; a struct gives one for each of its own. */
  final Map<String, ParquetField> columns = new LinkedHashMap<>();

  private final Content content;
  private final ParquetField root;
  private final Codecs codecs;
  private final List<RowGroup> groups;
  private final long rows;
  private final @Nullable Bounds bounds;
  private final List<Leaf> used = new ArrayList<>();
  private int nextGroup;
  private long row;
  private long groupEnd;

  ParquetPart(Content content, InputFile file, Reading reading) throws IOException {
    this.content = content;
    FileMetaData footer = Footer.read(content, reading);
    groups = footer.getRow_groups();
    rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    root = ParquetField.root(footer.getSchema());
    if (root.leaves.size() > InputLimits.COLUMNS) {
      throw reading.pastLimit("the table", InputLimits.COLUMNS, "column");
    }
    codecs = new Codecs(content.channel().size(), reading);
    geo =
        GeoColumn.find(footer, root, file)
            .filter(column -> !reading.hints().overrules(column.field().name()));
    for (ParquetField field : root.children) {
      if (geo.isEmpty()
          || (!geo.get().field().equals(field) && !geo.get().box().equals(Optional.of(field)))) {
        addColumns(field.name(), field);
      }
    }
    geo.ifPresent(column -> used.addAll(column.field().leaves));
    Hints hints = reading.hints();
    boolean inDegrees =
        geo.isPresent()
            && geo.get().reference().srid() == Reference.WGS84
            && hints.srid() == null
            && !hints.flipsGeometries();
    bounds =
        inDegrees && hints.bounds() != null && hints.bounds().fitsDegrees() ? hints.bounds() : null;
  }

  private void addColumns(String name, ParquetField field) {
    if (field.isStruct()) {
      field.children.forEach(child -> addColumns(name + "_" + child.name(), child));
    } else if (columns.containsKey(name)) {
      addColumns(name + "_", field);
    } else {
      columns.put(name, field);
      used.addAll(field.leaves);
    }
  }

  /** Moves to the next row, whose geometry and columns must then each be read once. */
  boolean advance() {
    while (row == groupEnd) {
      if (!used.stream().allMatch(Leaf::isUsedUp)) {
        throw new IllegalStateException("A column has more values than its rows need");
      }
      if (nextGroup == groups.size()) {
        return false;
      }
      RowGroup group = groups.get(nextGroup++);
      groupEnd += group.getNum_rows();
      if (group.getNum_rows() == 0 || liesOutside(group)) {
        row = groupEnd;
      } else {
        used.forEach(leaf -> leaf.start(new ChunkPages(content, chunk(group, leaf), codecs)));
      }
    }
    row++;
    return true;
  }

  private ColumnMetaData chunk(RowGroup group, Leaf leaf) {
    return group.getColumns().get(root.leaves.indexOf(leaf)).getMeta_data();
  }

  /** The statistics of the rows' boxes let most of a continent be passed over unread. */
  private boolean liesOutside(RowGroup group) {
    Optional<ParquetField> box = geo.flatMap(GeoColumn::box).or(() -> root.child("bbox"));
    if (bounds == null || box.isEmpty()) {
      return false;
    }
    double[] sides =
        SIDES.stream()
            .mapToDouble(
                side ->
                    box.get()
                        .child(side)
                        .map(
                            field ->
                                extreme(chunk(group, field.leaves.get(0)), side.endsWith("min")))
                        .orElse(Double.NaN))
            .toArray();
    return sides[0] <= sides[2]
        && sides[1] <= sides[3]
        && !bounds.meets(sides[0], sides[1], sides[2], sides[3]);
  }

  /**
   * Returns NaN if it is not stated. A float is widened by a step, in case it was rounded inwards.
   */
  private static double extreme(ColumnMetaData chunk, boolean least) {
    Statistics statistics = chunk.getStatistics();
    byte[] bytes =
        statistics == null ? null : least ? statistics.getMin_value() : statistics.getMax_value();
    if (bytes == null) {
      return Double.NaN;
    }
    ByteBuffer value = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (chunk.getType() == Type.FLOAT) {
      return least ? Math.nextDown(value.getFloat()) : Math.nextUp(value.getFloat());
    }
    return chunk.getType() == Type.DOUBLE ? value.getDouble() : Double.NaN;
  }

  /** Returns the current row's number, from 1. */
  long row() {
    return row;
  }

  double fraction() {
    return row / Math.max(1.0, (double) rows);
  }
}
