/**
 * The search of the paper, over any {@link org.clappinq.core.shared.search.NearestFirst} source of
 * rows. Its answers are complete and sufficient, as {@link org.clappinq.core} defines them. Shared
 * with the other modules; not API.
 */
@NullMarked
package org.clappinq.core.shared.search;

import org.jspecify.annotations.NullMarked;
