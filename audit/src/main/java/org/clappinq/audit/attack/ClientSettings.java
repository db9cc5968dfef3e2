package org.clappinq.audit.attack;

import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Metric;

/**
 * An app's settings, all of which the provider is taken to know. One value both sets up the client
 * and informs the attackers, so the two cannot differ.
 *
 * @param k the required one
 * @param confidence the required one
 * @param side the cloak's
 * @param paper the options of the paper's policy
 * @param maxSpeed infinite if none is set
 */
public record ClientSettings(
    Policy policy,
    int k,
    double confidence,
    double side,
    PaperRule.Options paper,
    double maxSpeed) {

  /** Returns settings with the policy's default options and no top speed. */
  public static ClientSettings of(Policy policy, int k, double confidence, double side) {
    return new ClientSettings(
        policy, k, confidence, side, PaperRule.Options.DEFAULT, Double.POSITIVE_INFINITY);
  }

  /** Returns these settings with other options for the paper's policy. */
  public ClientSettings withPaper(PaperRule.Options options) {
    return new ClientSettings(policy, k, confidence, side, options, maxSpeed);
  }

  /** Returns these settings with a top speed. */
  public ClientSettings withMaxSpeed(double speed) {
    return new ClientSettings(policy, k, confidence, side, paper, speed);
  }

  /** Sets a client up, and returns it. */
  public MovingKnn.Builder applyTo(MovingKnn.Builder client) {
    paper.k().ifPresent(client::askK);
    paper.safeDistance().ifPresent(client::safeDistance);
    return client
        .policy(policy)
        .k(k)
        .confidence(confidence)
        .cloakSide(side)
        .askConfidence(paper.confidence())
        .maxSpeed(maxSpeed);
  }

  /** Returns the very code that such a client runs. */
  public Rule rule(Metric metric) {
    return switch (policy) {
      case HARDENED -> new HardenedRule(metric, side);
      case PAPER -> new PaperRule(metric, side, paper);
      case CELLS ->
          throw new IllegalArgumentException("The policy cells has a cut, and no such rule");
    };
  }

  /** Returns how far the user can go in so many seconds. */
  double travel(double seconds) {
    return Double.isInfinite(maxSpeed) ? maxSpeed : maxSpeed * seconds;
  }
}
