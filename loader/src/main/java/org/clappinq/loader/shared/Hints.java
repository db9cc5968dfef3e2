package org.clappinq.loader.shared;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the caller says about a file. Whatever is null is detected. */
public record Hints(
    @Nullable String format,
    @Nullable String entry,
    @Nullable String layer,
    @Nullable Bounds bounds,
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character quote,
    @Nullable Character decimalMark,
    @Nullable Integer headerLine,
    @Nullable String x,
    @Nullable String y,
    @Nullable String geometry,
    @Nullable Boolean latitudeFirst,
    @Nullable Integer srid,
    @Nullable String time,
    @Nullable String trip) {
  /** The quote of text that has none: a code point that Unicode keeps out of text. */
  public static final char NO_QUOTE = '\uFFFF';

  /** Returns whether the caller names another position than that in a table's geometry column. */
  public boolean overrules(String geometryColumn) {
    return x != null || (geometry != null && !geometry.equalsIgnoreCase(geometryColumn));
  }

  /** Returns whether geometries, which have x first unless the caller says so, must be flipped. */
  public boolean flipsGeometries() {
    return latitudeFirst != null && latitudeFirst;
  }
}
