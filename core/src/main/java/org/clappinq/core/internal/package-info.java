/**
 * The Clappinq search and the geometry behind it, over any {@link NearestFirst} source of rows.
 * Public for the other modules only: not part of the API, and free to change in any release.
 */
@NullMarked
package org.clappinq.core.internal;

import org.jspecify.annotations.NullMarked;
