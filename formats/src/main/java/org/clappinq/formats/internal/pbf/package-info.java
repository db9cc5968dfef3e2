/** Reads the blocks of OSM PBF, whose messages OpenStreetMap's own library decodes. */
@NullMarked
package org.clappinq.formats.internal.pbf;

import org.jspecify.annotations.NullMarked;
