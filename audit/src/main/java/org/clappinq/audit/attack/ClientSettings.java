package org.clappinq.audit.attack;

import java.util.Optional;
import java.util.function.Predicate;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.Row;
import org.clappinq.client.shared.rule.Cut;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.client.shared.shadow.Shadow.Needs;
import org.clappinq.core.Metric;

/**
 * An app's settings, all of which the provider is taken to know: even the test of {@code matching},
 * which it can only guess. One value both sets up the client and informs the attackers, so the two
 * cannot differ.
 *
 * @param paper the options of the paper's policy
 * @param maxSpeed infinite if none is set
 */
public record ClientSettings(Policy policy, Needs needs, PaperRule.Options paper, double maxSpeed) {
  /** Returns settings with the required k and confidence, the cloak's side, and else defaults. */
  public static ClientSettings of(Policy policy, int k, double confidence, double side) {
    double unbounded = Double.POSITIVE_INFINITY;
    Needs needs =
        new Needs(k, confidence, unbounded, Optional.empty(), side, Cut.DEFAULT_ROW_BUDGET);
    return new ClientSettings(policy, needs, PaperRule.Options.DEFAULT, unbounded);
  }

  /** Returns these settings with other options for the paper's policy. */
  public ClientSettings withPaper(PaperRule.Options options) {
    return new ClientSettings(policy, needs, options, maxSpeed);
  }

  /** Returns these settings with a top speed. */
  public ClientSettings withMaxSpeed(double speed) {
    return new ClientSettings(policy, needs, paper, speed);
  }

  /** Returns these settings with another row budget. */
  public ClientSettings withRowBudget(int rows) {
    return with(new Needs(k(), confidence(), needs.within(), needs.matching(), side(), rows));
  }

  /** Returns these settings with a test that rows must pass. */
  public ClientSettings withMatching(Predicate<Row> test) {
    return with(
        new Needs(k(), confidence(), needs.within(), Optional.of(test), side(), needs.rowBudget()));
  }

  private ClientSettings with(Needs other) {
    return new ClientSettings(policy, other, paper, maxSpeed);
  }

  /** Returns the required k. */
  public int k() {
    return needs.k();
  }

  /** Returns the required confidence. */
  public double confidence() {
    return needs.confidence();
  }

  /** Returns the cloak's side. */
  public double side() {
    return needs.side();
  }

  /** Sets a client up, and returns it. */
  public MovingKnn.Builder applyTo(MovingKnn.Builder client) {
    paper.k().ifPresent(client::askK);
    paper.safeDistance().ifPresent(client::safeDistance);
    needs.matching().ifPresent(client::matching);
    if (Double.isFinite(needs.within())) {
      client.within(needs.within());
    }
    return client
        .policy(policy)
        .k(k())
        .confidence(confidence())
        .cloakSide(side())
        .rowBudget(needs.rowBudget())
        .askConfidence(paper.confidence())
        .maxSpeed(maxSpeed);
  }

  /** Returns the very code that such a client runs, if it goes by one answer at a time. */
  public Rule rule(Metric metric) {
    return switch (policy) {
      case HARDENED -> new HardenedRule(metric, side());
      case PAPER -> new PaperRule(metric, side(), paper);
      case CELLS ->
          throw new IllegalArgumentException("The policy cells has a cut, and no such rule");
    };
  }

  /** Returns how far the user can go in so many seconds. */
  double travel(double seconds) {
    return Double.isInfinite(maxSpeed) ? maxSpeed : maxSpeed * seconds;
  }
}
