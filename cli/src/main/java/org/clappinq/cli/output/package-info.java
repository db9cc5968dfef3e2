/**
 * Writes rows as a table, CSV, JSON lines or GeoJSON. Every format streams, so a result of any
 * length takes constant memory, and text from the data stays text in each.
 */
@NullMarked
package org.clappinq.cli.output;

import org.jspecify.annotations.NullMarked;
