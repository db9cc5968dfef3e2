package org.clappinq.loader;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.clappinq.loader.internal.crs.SridNames;
import org.clappinq.loader.internal.format.Formats;
import org.clappinq.loader.internal.input.Input;
import org.clappinq.loader.shared.Bounds;
import org.clappinq.loader.shared.Hints;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A file or stream to read. Each setting overrides what would otherwise be detected, changes this
 * object and returns it.
 */
public final class Source {
  private final String name;
  private final @Nullable Path file;
  private final @Nullable InputStream stream;
  private @Nullable String format;
  private @Nullable String entry;
  private @Nullable String layer;
  private @Nullable Bounds bounds;
  private @Nullable Charset encoding;
  private @Nullable Character separator;
  private @Nullable Character quote;
  private @Nullable Character decimalMark;
  private @Nullable Integer headerLine;
  private @Nullable String x;
  private @Nullable String y;
  private @Nullable String geometry;
  private @Nullable Boolean latitudeFirst;
  private @Nullable Integer srid;
  private @Nullable String time;
  private @Nullable String trip;

  private Source(String name, @Nullable Path file, @Nullable InputStream stream) {
    this.name = name;
    this.file = file;
    this.stream = stream;
  }

  /** Names a file, which is not opened yet. */
  public static Source of(Path file) {
    return new Source(file.toString(), file, null);
  }

  /**
   * Names a stream, which is read once and left open.
   *
   * @param name what messages call it, such as "standard input"
   */
  public static Source of(InputStream stream, String name) {
    return new Source(Objects.requireNonNull(name), null, Objects.requireNonNull(stream));
  }

  /** Sets the format, which is otherwise told from the content. */
  public Source format(Format format) {
    this.format = format == null ? null : format.name().toLowerCase(Locale.ROOT);
    return this;
  }

  /** Sets the format by its name in the manual, such as {@code csv} or {@code geopackage}. */
  public Source formatNamed(String name) {
    if (!Formats.names().contains(name.toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "The format must be one of " + String.join(", ", Formats.names()) + ", but is " + name);
    }
    this.format = name.toLowerCase(Locale.ROOT);
    return this;
  }

  /** Returns the names that {@link #formatNamed} takes. */
  public static List<String> formatNames() {
    return Formats.names();
  }

  /** Chooses one file of a zip archive that holds several, by its name with or without folders. */
  public Source entry(String entry) {
    this.entry = entry;
    return this;
  }

  /** Chooses a GeoPackage's layer, a workbook's sheet or a KML folder, by its name. */
  public Source layer(String layer) {
    this.layer = Objects.requireNonNull(layer);
    return this;
  }

  /**
   * Makes a load keep only the rows whose point lies in a box, or whose kept shape has a box that
   * meets it. The box is in longitude and latitude, or else in the table's coordinates. In degrees,
   * a {@code minX} above {@code maxX} crosses the 180th meridian.
   */
  public Source bbox(double minX, double minY, double maxX, double maxY) {
    this.bounds = new Bounds(minX, minY, maxX, maxY);
    return this;
  }

  /** Sets the encoding of the text. */
  public Source encoding(Charset encoding) {
    this.encoding = encoding;
    return this;
  }

  /** Sets what separates cells. A space stands for any run of spaces and tabs. */
  public Source separator(char separator) {
    if ("\"'\n\r".indexOf(separator) >= 0) {
      throw new IllegalArgumentException("The separator cannot be a quote or a line end");
    }
    this.separator = separator;
    return this;
  }

  /** Sets what encloses a cell that holds a separator: a double or a single quote. */
  public Source quote(char quote) {
    if (quote != '"' && quote != '\'') {
      throw new IllegalArgumentException("The quote must be \" or ', but is " + quote);
    }
    this.quote = quote;
    return this;
  }

  /** Says that no cell is enclosed, so that quotes are ordinary text. */
  public Source unquoted() {
    this.quote = Hints.NO_QUOTE;
    return this;
  }

  /** Sets the decimal mark of delimited text: a point or a comma. */
  public Source decimalMark(char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new IllegalArgumentException(
          "The decimal mark must be a point or a comma, but is " + decimalMark);
    }
    this.decimalMark = decimalMark;
    return this;
  }

  /** Sets the line, counted from 1, that names the columns of delimited text; 0 if none does. */
  public Source headerLine(int line) {
    if (line < 0) {
      throw new IllegalArgumentException("The header's line must be 0 or more, but is " + line);
    }
    this.headerLine = line;
    return this;
  }

  /**
   * Sets the coordinate columns of delimited text, each by its name or its position from 1.
   *
   * @param x the longitude or easting
   * @param y the latitude or northing
   */
  public Source coordinates(String x, String y) {
    this.x = Objects.requireNonNull(x);
    this.y = Objects.requireNonNull(y);
    this.geometry = null;
    return this;
  }

  /**
   * Sets the one column of delimited text that holds the position, by its name or its position from
   * 1. It holds WKT, hexadecimal WKB, GeoJSON or a pair of coordinates.
   */
  public Source geometry(String column) {
    this.geometry = Objects.requireNonNull(column);
    this.x = null;
    this.y = null;
    return this;
  }

  /**
   * Says whether a pair of coordinates in one column, or a geometry, has the latitude or northing
   * first. Columns and attributes that are named for their axis are not affected.
   */
  public Source latitudeFirst(boolean latitudeFirst) {
    this.latitudeFirst = latitudeFirst;
    return this;
  }

  /** Sets the SRID that the file's coordinates are in; 0 means plain planar coordinates. */
  public Source srid(int srid) {
    if (srid < 0) {
      throw new IllegalArgumentException("An SRID must be 0 or more, but is " + srid);
    }
    this.srid = srid;
    return this;
  }

  /** Sets the column of a track's times, by its name or its position from 1. */
  public Source time(String column) {
    this.time = Objects.requireNonNull(column);
    return this;
  }

  /**
   * Chooses one track of a file that has several, by the value in a column such as {@code trip_id}
   * or GTFS's {@code shape_id}.
   */
  public Source trip(String id) {
    this.trip = Objects.requireNonNull(id);
    return this;
  }

  /** Opens the input, for a track against a table in {@code trackSrid} or else for a load. */
  Input open(@Nullable Integer trackSrid, LoadListener listener) throws IOException {
    Hints hints =
        new Hints(
            format,
            entry,
            layer,
            bounds,
            encoding,
            separator,
            quote,
            decimalMark,
            headerLine,
            x,
            y,
            geometry,
            latitudeFirst,
            srid == null ? null : SridNames.horizontal(srid),
            time,
            trip);
    Reading reading = new Reading(Printable.line(name), hints, trackSrid, listener);
    return file != null
        ? Input.open(file, reading)
        : Input.open(Objects.requireNonNull(stream), reading);
  }
}
