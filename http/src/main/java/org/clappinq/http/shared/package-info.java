/**
 * Columns' names, and a row's values as text, JSON and GeoJSON: the same over HTTP as on the
 * command line, in every locale, and precise enough to be read back. Shared with the command line;
 * not API.
 */
@NullMarked
package org.clappinq.http.shared;

import org.jspecify.annotations.NullMarked;
