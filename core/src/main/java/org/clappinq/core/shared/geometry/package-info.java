/**
 * What differs between the plane and the sphere, behind {@link
 * org.clappinq.core.shared.geometry.Space}. Everything here is immutable, and a bound stays a bound
 * after rounding. Shared with the other modules; not API.
 */
@NullMarked
package org.clappinq.core.shared.geometry;

import org.jspecify.annotations.NullMarked;
