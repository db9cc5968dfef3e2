/**
 * Regions as JTS polygons, and their areas. Shared with the other modules; not API.
 *
 * <p>Every result is a valid polygon or multipolygon with SRID 0, possibly empty. On the sphere its
 * longitudes run from -180 to 180 and its edges are straight in longitude and latitude, so planar
 * predicates such as {@code contains} hold for it: it is split at the antimeridian, and a region
 * round a pole reaches up to the edge of the map.
 */
@NullMarked
package org.clappinq.core.shared.region;

import org.jspecify.annotations.NullMarked;
