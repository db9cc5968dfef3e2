package org.clappinq.formats.shared;

import java.io.IOException;
import java.util.Optional;
import org.clappinq.formats.internal.ShapedFeatures;
import org.clappinq.formats.internal.parquet.ParquetTable;
import org.clappinq.loader.shared.Adapter;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.Reference;

/** GeoParquet and plain Parquet, as one file or as a folder of parts. */
public final class ParquetAdapter implements Adapter {
  @Override
  public Features open(InputFile file) throws IOException {
    ParquetTable table = file.keep(new ParquetTable(file));
    file.measureBy(table::fraction);
    Optional<Reference> reference = table.reference();
    return reference.isPresent()
        ? new ShapedFeatures(table, reference.get(), file.reading())
        : file.detect(table, file.reading());
  }
}
