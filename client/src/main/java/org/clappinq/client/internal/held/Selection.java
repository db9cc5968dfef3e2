package org.clappinq.client.internal.held;

import java.util.List;
import java.util.Optional;
import org.clappinq.client.Filter;

/**
 * Which rows and columns are fetched. Answers under different selections are never mixed.
 *
 * @param columns those wanted besides the key and the geometry, if not all
 */
public record Selection(Optional<Filter> filter, Optional<List<String>> columns) {}
