/**
 * The public grid of nested cells, and the summary of how a table's rows lie in it. Provider and
 * client must agree on both to the bit, on any machine and in every release. A summary steers what
 * is fetched and is never relied on for an answer. Shared with the other modules; not API.
 */
@NullMarked
package org.clappinq.core.shared.grid;

import org.jspecify.annotations.NullMarked;
