package org.clappinq.formats.internal;

import org.clappinq.loader.shared.CellTable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;

/** A table of named columns that has a geometry beside each row's cells. */
public interface ShapedTable extends CellTable {
  /** Returns the geometry of the latest row, or null if it has none. */
  @Nullable Geometry geometry() throws ParseException;
}
