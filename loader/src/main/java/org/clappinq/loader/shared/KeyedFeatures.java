package org.clappinq.loader.shared;

import java.util.ArrayList;
import java.util.List;
import org.clappinq.loader.InputException;
import org.jspecify.annotations.Nullable;

/** The features of a format whose rows name their own values, in longitude and latitude. */
public abstract class KeyedFeatures implements Features {
  /** What the file is read for. */
  protected final Reading reading;

  /** The columns met so far. */
  protected final KeyedColumns columns;

  /** Starts with no columns. */
  protected KeyedFeatures(Reading reading) {
    this.reading = reading;
    columns = new KeyedColumns(reading);
  }

  /** Returns a track's fix, whose one cell is its time. */
  protected final Feature fix(long line, @Nullable Site site, @Nullable String time)
      throws InputException {
    List<@Nullable String> cells = new ArrayList<>(1);
    columns.put(cells, "time", time, false);
    return new Feature(line, site, cells);
  }

  @Override
  public List<String> columns() {
    return columns.names();
  }

  @Override
  public boolean isText(int column) {
    return columns.isText(column);
  }

  @Override
  public Reference reference() {
    return Reference.LON_LAT;
  }

  @Override
  public String locate(Feature feature) {
    return "line " + feature.number();
  }
}
