/** Geometries written as text: GeoJSON, WKT and hexadecimal WKB. No message quotes a coordinate. */
@NullMarked
package org.clappinq.loader.internal.shape;

import org.jspecify.annotations.NullMarked;
