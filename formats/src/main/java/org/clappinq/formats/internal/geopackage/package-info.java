/** Reads a GeoPackage's tables through SQLite, without writing to the file or running its SQL. */
@NullMarked
package org.clappinq.formats.internal.geopackage;

import org.jspecify.annotations.NullMarked;
