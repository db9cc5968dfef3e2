package org.clappinq.audit.attack;

import java.util.List;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;

/**
 * One line of the provider's log: a request, and what it answered.
 *
 * @param time seconds on any clock; never before the previous request's
 * @param cloak the request's
 * @param region the answer's
 * @param rows the positions of the answer's rows
 */
public record Sighting(double time, Cloak cloak, KnownRegion region, List<Position> rows) {}
