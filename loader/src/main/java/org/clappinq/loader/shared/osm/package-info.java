/**
 * Turns OpenStreetMap's elements into places, whichever encoding they come in. An encoding
 * implements {@link org.clappinq.loader.shared.osm.OsmFile}; the elements may come in any order,
 * and the heap that is needed does not grow with their number.
 */
@NullMarked
package org.clappinq.loader.shared.osm;

import org.jspecify.annotations.NullMarked;
