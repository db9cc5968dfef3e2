/** What Parquet and GeoPackage have in common: typed values, and a geometry beside them. */
@NullMarked
package org.clappinq.formats.internal;

import org.jspecify.annotations.NullMarked;
