package org.clappinq.client.shared.rule;

import java.util.Optional;
import java.util.Random;
import org.clappinq.core.Cloak;
import org.clappinq.core.KnownRegion;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.Clappinq.Query;

/**
 * What a policy of one answer at a time asks, and when. It decides privacy and cost alone: whatever
 * a rule says, the client asks as soon as it cannot prove the neighbours. Rules with equal settings
 * are equal.
 */
public sealed interface Rule permits HardenedRule, PaperRule {
  /** Says when the request after an answer is due. It holds the rule's secrets. */
  interface Trigger {
    /**
     * Returns a distance that the user can move in any direction before a request is due; zero or
     * less if one is due now. Called only while the neighbours are proven and the radius is finite.
     *
     * @param confidence the required one
     * @param kthDistance from the position to the last of the neighbours required
     */
    double slack(Position position, double confidence, double kthDistance);
  }

  /**
   * Returns what to ask for a user who needs k neighbours. Its cloak holds her position.
   *
   * @param density the last answer's rows per unit of area; infinite if there is none to go by
   */
  Query query(Position position, int k, double density, CloakBounds bounds, Random random);

  /** Returns the secret for a new answer, or NaN if this rule has none. */
  double drawLot(Random random);

  /** Returns the trigger for an answer with its {@linkplain #drawLot secret}. */
  Trigger arm(Cloak cloak, KnownRegion region, double lot);

  /** Tests whether a request that is due should wait, as the neighbours are still proven. */
  boolean waits(Cloak cloak, CloakBounds bounds);

  /**
   * Returns the cloak for a position if it is always the same. The client does not ask for such a
   * cell while it holds an answer to it.
   */
  Optional<Cloak> cellOf(Position position);
}
