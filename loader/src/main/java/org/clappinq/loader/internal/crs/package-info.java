/**
 * Coordinate reference systems, from the catalogue and the transformations that H2GIS ships. No
 * database is asked, so a track can be reprojected without its positions leaving the process.
 */
@NullMarked
package org.clappinq.loader.internal.crs;

import org.jspecify.annotations.NullMarked;
