package org.clappinq.audit.attack;

import java.util.function.ToDoubleFunction;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;

/**
 * When a client that holds an answer asks again: at the first fix whose slack is at most a secret
 * margin, drawn once per answer.
 *
 * @param region the answer's known region, outside which no slack is left
 * @param slack continuous in the position
 * @param maxMargin the margin is uniform from zero to this
 * @param notBefore the time until which a client at a position does not ask, whatever its slack
 */
public record Trigger(
    KnownRegion region,
    ToDoubleFunction<Position> slack,
    double maxMargin,
    ToDoubleFunction<Position> notBefore) {}
