package org.clappinq.loader;

/** The kinds of file that can be read. Each may also come in gzip or zip. */
public enum Format {
  /** Delimited text: commas, semicolons, tabs, bars or white space between the cells. */
  CSV,
  /** A GeoJSON document, or a sequence of them such as one feature to a line. */
  GEOJSON,
  /** An ESRI shapefile with its {@code .dbf}, {@code .prj} and {@code .cpg}. */
  SHAPEFILE,
  /** FlatGeobuf. */
  FLATGEOBUF,
  /** OpenStreetMap XML, whose tagged nodes are places. */
  OSM,
  /** GPX, whose waypoints are places and whose tracks and routes are tracks. */
  GPX
}
