/**
 * The provider's inferences about where a user was.
 *
 * <p>In: cloaks, their times, the answers given, and the client's code and settings. Out: beliefs.
 * No type here can name a fix, an update or a replay, and a test holds the package to that. Every
 * attacker is deterministic for given clues.
 */
@NullMarked
package org.clappinq.audit.attack;

import org.jspecify.annotations.NullMarked;
