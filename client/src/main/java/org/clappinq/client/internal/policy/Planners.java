package org.clappinq.client.internal.policy;

import java.util.Random;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.client.shared.rule.HardenedRule;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.core.Metric;

/** The list of policies. */
public final class Planners {
  private Planners() {}

  /**
   * Returns the planner for some settings.
   *
   * @throws IllegalArgumentException if they do not suit each other or the table
   */
  public static Planner of(Settings settings, Memory memory, Random random) {
    Metric metric = memory.system().metric();
    double side = settings.cloakSide();
    Cloaks.checkSide(metric, side);
    return switch (settings.policy()) {
      case HARDENED -> new DiscPlanner(new HardenedRule(metric, side), settings, memory, random);
      case PAPER ->
          new DiscPlanner(
              new PaperRule(
                  metric, side, settings.paper().covering(settings.k(), settings.confidence())),
              settings,
              memory,
              random);
      case CELLS -> new CellPlanner(settings, memory);
    };
  }
}
