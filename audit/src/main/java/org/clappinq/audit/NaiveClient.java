package org.clappinq.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.clappinq.audit.AuditFigures.Caught;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.audit.attack.RectangleAttacks.Step;
import org.clappinq.client.Fix;
import org.clappinq.client.shared.rule.CloakBounds;
import org.clappinq.client.shared.rule.PaperRule;
import org.clappinq.client.shared.rule.Rule;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;

/**
 * The control that shows the paper's attacks at work: a client that sends a random square, and
 * another as the user leaves it.
 *
 * @param requests how many it sent
 * @param caught how many of them the attacks narrowed
 */
public record NaiveClient(int requests, Caught caught) {
  private static final int DRAWS = 100;

  /** Takes such a client along a track, with the settings' cloak side and top speed. */
  public static NaiveClient along(Metric metric, ClientSettings settings, List<Fix> fixes) {
    Space space = Space.of(metric);
    Rule squares = new PaperRule(metric, settings.side(), PaperRule.Options.DEFAULT);
    CloakBounds unbounded = CloakBounds.none(metric);
    Random random = new Random(0);
    FixClock clock = FixClock.of(fixes);
    List<Step> steps = new ArrayList<>();
    List<Position> truths = new ArrayList<>();
    Cloak cloak = null;
    for (int i = 0; i < fixes.size(); i++) {
      Position here = fixes.get(i).position();
      Position next = fixes.get(Math.min(i + 1, fixes.size() - 1)).position();
      // It asks at the last fix inside, for a square that takes her across the border.
      if (cloak == null || !space.contains(cloak, here) || !space.contains(cloak, next)) {
        int draws = 0;
        do {
          cloak = squares.query(here, 1, 0, unbounded, random).cloak();
        } while (!space.contains(cloak, next) && ++draws < DRAWS);
        Cloak sent = cloak;
        steps.add(new Step(clock.at(i), sent, position -> space.contains(sent, position)));
        truths.add(here);
      }
    }
    return new NaiveClient(steps.size(), Catches.of(metric, settings, steps, truths).count());
  }
}
