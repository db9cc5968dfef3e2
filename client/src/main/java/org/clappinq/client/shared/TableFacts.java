package org.clappinq.client.shared;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Row;
import org.clappinq.client.TableLayout;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.core.shared.packed.RowLayout;
import org.clappinq.core.shared.packed.RowPacker;

/**
 * What a provider says of its table. Over HTTP it is one packed row, so that a client needs no JSON
 * parser. Later releases may add columns to that row.
 */
public record TableFacts(ReferenceSystem system, Optional<TableLayout> layout) {
  private static final List<String> COLUMNS =
      List.of("GEOGRAPHIC", "COLUMNS", "KEY_COLUMNS", "GEOMETRY_COLUMN");

  /** Returns the bytes. */
  public byte[] pack() {
    RowPacker packer =
        new RowPacker(new RowLayout(system.srid(), COLUMNS, RowLayout.NO_COLUMN, List.of()));
    packer.add(
        new Position(0, 0),
        Arrays.asList(
            system.metric() == Metric.SPHERE,
            layout.map(table -> table.columns().toArray()).orElse(null),
            layout.map(table -> table.keyColumns().toArray()).orElse(null),
            layout.map(TableLayout::geometryColumn).orElse(null)));
    return packer.finish(0);
  }

  /** Reads what {@link #pack} wrote. */
  public static TableFacts unpack(PackedRows packed) throws IOException {
    List<Row> rows = Packing.rows(packed);
    if (rows.size() != 1
        || !packed.layout().columns().containsAll(COLUMNS)
        || !(rows.get(0).get("GEOGRAPHIC") instanceof Boolean geographic)) {
      throw new IOException("its reply does not describe a table");
    }
    Row row = rows.get(0);
    return new TableFacts(
        new ReferenceSystem(packed.layout().srid(), geographic ? Metric.SPHERE : Metric.PLANE),
        row.get("GEOMETRY_COLUMN") instanceof String geometry
            ? Optional.of(
                new TableLayout(names(row, "COLUMNS"), names(row, "KEY_COLUMNS"), geometry))
            : Optional.empty());
  }

  private static List<String> names(Row row, String column) {
    List<String> names = new ArrayList<>();
    if (row.get(column) instanceof Object[] values) {
      for (Object value : values) {
        names.add(String.valueOf(value));
      }
    }
    return names;
  }
}
