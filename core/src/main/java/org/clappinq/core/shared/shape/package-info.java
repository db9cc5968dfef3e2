/**
 * Lines and areas as places, behind {@link org.clappinq.core.shared.shape.Shape}. Shared with the
 * other modules; not API.
 *
 * <p>A shape is a set of points, and a distance is to the nearest of them:
 *
 * <ul>
 *   <li>An <b>edge</b> is straight on the plane. On the sphere it is the shorter great-circle arc
 *       between its ends; between antipodes it goes by the midpoint of their coordinates.
 *   <li>A <b>ring</b> encloses what an odd number of its edges part from the outside, so both
 *       halves of a bow tie. On the sphere the outside is the larger side, however the ring runs.
 *   <li>A <b>polygon</b> is its shell and what that encloses, less what any hole encloses. The part
 *       of a hole outside its shell counts for nothing.
 *   <li>A <b>collection</b> is the union of its parts, which may overlap.
 * </ul>
 *
 * <p>So every geometry, valid or not, has a distance that obeys the triangle inequality, and lies
 * in the {@linkplain org.clappinq.core.shared.geometry.Space#hull hull} of the box that H2 indexes.
 * Heights and measures are ignored. No exception repeats a coordinate.
 */
@NullMarked
package org.clappinq.core.shared.shape;

import org.jspecify.annotations.NullMarked;
