package org.clappinq.client.shared.shadow;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.clappinq.client.Answer;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Row;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Patch;
import org.clappinq.client.internal.held.Secret;
import org.clappinq.client.internal.held.Shelf;
import org.clappinq.client.internal.policy.Ground;
import org.clappinq.client.internal.policy.Settings;
import org.clappinq.client.internal.trip.Draft;
import org.clappinq.client.shared.RowIndexes;
import org.clappinq.client.shared.rule.Prospect;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.grid.Summary;
import org.clappinq.core.shared.search.PointIndex;
import org.jspecify.annotations.Nullable;

/** A client under {@link org.clappinq.client.Policy#CELLS}, less its secret. For one thread. */
public final class Shadow {
  /**
   * The settings that decide which cells are due.
   *
   * @param side the cloak's
   * @param within infinite if none is set
   */
  public record Needs(
      int k,
      double confidence,
      double within,
      Optional<Predicate<Row>> matching,
      double side,
      int rowBudget) {}

  /** Past this k, to list the neighbours as the client does costs more than to index the rows. */
  private static final int MOST_LISTED = 32;

  private final Metric metric;
  private final Settings settings;
  private final Shelf shelf;
  private final boolean lists;
  private final Set<Row> counted = new HashSet<>();
  private @Nullable Ground ground;
  private @Nullable PointIndex index;

  /** Starts with nothing held but the summary, if the provider has one. */
  public Shadow(Metric metric, Needs needs, Optional<Summary> summary) {
    Draft draft = new Draft(List.of());
    draft.k = needs.k();
    draft.confidence = needs.confidence();
    draft.within = needs.within();
    draft.matching = needs.matching();
    draft.cloakSide = needs.side();
    draft.rowBudget = needs.rowBudget();
    this.metric = metric;
    settings = draft.recent().settings();
    lists = needs.k() <= MOST_LISTED && !needs.matching().isPresent();
    Memory memory = new Memory(new ReferenceSystem(0, metric), Secret.draw(OptionalLong.of(0)));
    shelf = memory.choose(settings.selection());
    shelf.setSummary(Optional.empty(), summary);
  }

  /** Takes in an answer that the client got. */
  public void add(Request request, Answer answer) {
    shelf.add(Patch.of(metric, request, answer, Instant.EPOCH));
    if (!lists) {
      answer.rows().stream().filter(settings.matching().orElse(row -> true)).forEach(counted::add);
    }
    ground = null;
    index = null;
  }

  /** Returns what the client would do at a position now. */
  public Prospect at(Position position) {
    if (ground == null) {
      ground = new Ground(metric, settings, shelf, Instant.EPOCH);
    }
    if (lists) {
      return ground.prospect(position);
    }
    if (index == null) {
      index = RowIndexes.of(metric, new ArrayList<>(counted));
    }
    double reach = Math.min(settings.within(), index.kthDistance(position, settings.k()));
    return ground.prospect(position, settings.confidence() * reach);
  }
}
