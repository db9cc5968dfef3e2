package org.clappinq.formats.internal;

import java.io.IOException;
import java.util.List;
import org.clappinq.loader.shared.CellRow;
import org.clappinq.loader.shared.Feature;
import org.clappinq.loader.shared.Features;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Reading;
import org.clappinq.loader.shared.Reference;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;

/** The features of a table that has its own geometries and states their system. */
public final class ShapedFeatures implements Features {
  private final ShapedTable table;
  private final Reference reference;
  private final Reading reading;

  /** Starts before the table's first row. */
  public ShapedFeatures(ShapedTable table, Reference reference, Reading reading) {
    this.table = table;
    this.reference = reference;
    this.reading = reading;
  }

  @Override
  public @Nullable Feature next() throws IOException {
    CellRow row = table.next();
    if (row == null) {
      return null;
    }
    Geometry geometry;
    try {
      geometry = table.geometry();
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      // JTS meets damage with unchecked exceptions, and does not bound the nesting of WKB.
      throw reading.badRow(
          locate(row.number()),
          null,
          "the geometry is damaged, or has a curve or a surface, which ogr2ogr -nlt CONVERT_TO_LINEAR out.gpkg FILE straightens");
    }
    if (geometry != null && geometry.getNumPoints() > InputLimits.VERTICES) {
      throw reading.pastLimit(locate(row.number()), InputLimits.VERTICES, "point");
    }
    return new Feature(
        row.number(), Site.of(geometry, reading.hints().flipsGeometries()), row.cells());
  }

  @Override
  public List<String> columns() {
    return table.names().orElse(List.of());
  }

  @Override
  public boolean isText(int column) {
    return table.isText(column);
  }

  @Override
  public boolean followsNamedColumns() {
    return true;
  }

  @Override
  public Reference reference() {
    return reference;
  }

  @Override
  public String description() {
    return table.description();
  }

  @Override
  public String locate(Feature feature) {
    return locate(feature.number());
  }

  private String locate(long number) {
    return table.rowNoun() + " " + number;
  }
}
