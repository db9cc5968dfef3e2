package org.clappinq.audit.attack;

import java.util.function.ToDoubleFunction;
import org.clappinq.core.Cloak;
import org.clappinq.core.Position;
import org.jspecify.annotations.Nullable;

/**
 * What one request tells a provider who knows the client's code and settings.
 *
 * @param time seconds on any clock; never before the previous request's
 * @param cloak the rectangle that held the user
 * @param likelihood how readily a user at a position sends this very cloak, up to a factor
 * @param trigger the rule that made this request due, if its time depended on the position
 */
public record Clue(
    double time, Cloak cloak, ToDoubleFunction<Position> likelihood, @Nullable Trigger trigger) {}
