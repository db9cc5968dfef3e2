package org.clappinq.http.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.clappinq.core.shared.packed.PackedRows;
import org.clappinq.core.shared.packed.RowLayout;
import org.clappinq.core.shared.packed.RowPacker;

/** Takes columns out of packed rows. */
final class Projection {
  private Projection() {}

  /** Returns the rows with their key, their geometry and the wanted columns alone. */
  static PackedRows of(PackedRows rows, Predicate<String> wanted) throws IOException {
    RowLayout all = rows.layout();
    List<Integer> kept =
        IntStream.range(0, all.columns().size())
            .filter(
                i ->
                    i == all.geometryColumn()
                        || all.keyColumns().contains(i)
                        || wanted.test(all.columns().get(i)))
            .boxed()
            .toList();
    if (kept.size() == all.columns().size()) {
      return rows;
    }
    RowPacker packer =
        new RowPacker(
            new RowLayout(
                all.srid(),
                pick(all.columns(), kept),
                kept.indexOf(all.geometryColumn()),
                all.keyColumns().stream().map(kept::indexOf).toList()));
    rows.unpack(
        (position, values) -> {
          packer.add(position, pick(values, kept));
          return position;
        });
    return PackedRows.open(packer.finish(rows.radius()));
  }

  private static <T> List<T> pick(List<T> all, List<Integer> indexes) {
    return indexes.stream().map(all::get).toList();
  }
}
