/** How fast searches are, against their peers and in their worst cases. */
@NullMarked
package org.clappinq.bench.query;

import org.jspecify.annotations.NullMarked;
