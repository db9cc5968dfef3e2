package org.clappinq.client.internal.held;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.clappinq.client.TableLayout;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.shared.grid.GridCell;
import org.clappinq.core.shared.grid.Summary;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** All that is held under one {@link Selection}. */
public final class Shelf {
  private static final int MAX_AREAS = 64;

  private final Metric metric;

  /** Oldest first. */
  private final List<Patch> patches = new ArrayList<>();

  private final List<Cloak> areas = new ArrayList<>();
  private Optional<TableLayout> layout = Optional.empty();
  private Optional<Summary> summary = Optional.empty();
  private boolean wantsSummary = true;
  private Optional<Patch> inUse = Optional.empty();
  private double density = Double.POSITIVE_INFINITY;
  private double heaviestCell = Double.POSITIVE_INFINITY;
  private long uses;
  private long version;

  /** So many of the oldest patches have yielded to each other. */
  private int reconciled;

  private boolean keysRepeat;
  private @Nullable RankingTree union;

  Shelf(Metric metric) {
    this.metric = metric;
  }

  /** Returns a number that changes whenever the patches, the areas or the summary do. */
  public long version() {
    return version;
  }

  /** Returns the patches, oldest first. */
  public List<Patch> patches() {
    return Collections.unmodifiableList(patches);
  }

  /** Returns how many plain rows the patches count as. */
  public long weight() {
    return patches.stream().mapToLong(Patch::weight).sum();
  }

  /** Adds a patch, in place of those that it makes needless and of any with other columns. */
  public void add(Patch patch) {
    remove(older -> replaces(patch, older) || differInColumns(patch, older));
    patches.add(patch);
    uses = Math.max(uses, patch.lastUsed());
    changed();
  }

  private static boolean replaces(Patch newer, Patch older) {
    if (!newer.cell().isPresent()) {
      return !older.request().isCell() && older.request().cloak().equals(newer.request().cloak());
    }
    GridCell cell = newer.cell().get();
    return cell.level() == 0 || older.cell().filter(cell::holds).isPresent();
  }

  private static boolean differInColumns(Patch one, Patch other) {
    return !one.rows().isEmpty()
        && !other.rows().isEmpty()
        && !one.rows().get(0).columns().equals(other.rows().get(0).columns());
  }

  /** Drops patches. The rest take back the rows that they had yielded. */
  public void remove(Predicate<Patch> which) {
    inUse = inUse.filter(which.negate());
    if (patches.removeIf(which)) {
      undoYielding();
    }
  }

  private void undoYielding() {
    patches.forEach(Patch::forgetNewer);
    reconciled = 0;
    changed();
  }

  private void changed() {
    version++;
    union = null;
    IdentityHashMap<Geometry, Patch> weighed = new IdentityHashMap<>();
    patches.forEach(patch -> patch.weighAfter(weighed));
  }

  /** Offers each held row once, as the newest patch that knows of it has it. */
  public void offerTo(Shortlist shortlist) {
    RankingTree tree = union;
    if (tree == null) {
      reconcile();
      tree = new RankingTree(metric, patches.stream().map(Patch::current));
      union = tree;
    }
    tree.offerTo(shortlist);
  }

  /** Has the patches yield to those that came after them, which may leave some outdated. */
  public void reconcile() {
    List<Patch> arrived = patches.subList(reconciled, patches.size());
    if (arrived.isEmpty()) {
      return;
    }
    if (!layout.isPresent()) {
      // The key is then a guess, which rows that share one prove wrong.
      keysRepeat |=
          arrived.stream()
              .anyMatch(patch -> !new KeyTable(patch.rows().size()).addAll(patch.keys(layout)));
    }
    List<Patch> newer = patches.subList(Math.max(1, reconciled), patches.size());
    KeyTable newerKeys = new KeyTable(newer.stream().mapToInt(patch -> patch.rows().size()).sum());
    for (int i = patches.size() - 1; i >= 0; i--) {
      Patch patch = patches.get(i);
      patches.subList(Math.max(i + 1, reconciled), patches.size()).forEach(patch::yieldGroundTo);
      if (i + 1 < patches.size() && !keysRepeat) {
        patch.yieldRows(newerKeys, layout);
      }
      if (i >= Math.max(1, reconciled) && !keysRepeat) {
        newerKeys.addAll(patch.keys(layout));
      }
    }
    reconciled = patches.size();
  }

  /** Returns the areas that were fetched ahead, oldest first. */
  public List<Cloak> areas() {
    return Collections.unmodifiableList(areas);
  }

  /** Notes an area that was fetched ahead. */
  public void addArea(Cloak area) {
    areas.remove(area);
    areas.add(area);
    if (areas.size() > MAX_AREAS) {
      areas.remove(0);
    }
    version++;
  }

  /** Forgets areas that are no longer held in full. */
  public void removeAreas(Predicate<Cloak> which) {
    areas.removeIf(which);
    version++;
  }

  /** Returns the table's columns, if the provider has told them. */
  public Optional<TableLayout> layout() {
    return layout;
  }

  /** Returns the summary, if the provider has given one. */
  public Optional<Summary> summary() {
    return summary;
  }

  /** Takes what the provider says of the table. */
  public void setSummary(Optional<TableLayout> layout, Optional<Summary> summary) {
    if (!layout.equals(this.layout)) {
      undoYielding();
    }
    this.layout = layout;
    this.summary = summary;
    wantsSummary = false;
    version++;
  }

  /** Tests whether the summary should be asked for before the next cell. */
  public boolean wantsSummary() {
    return wantsSummary;
  }

  /** Notes that the summary has misled. */
  public void doubtSummary() {
    wantsSummary = true;
  }

  /** Returns the most rows that the provider is expected to send for a cell. */
  public double heaviestCell() {
    return heaviestCell;
  }

  /** Sets the {@link #heaviestCell}. */
  public void setHeaviestCell(double weight) {
    heaviestCell = weight;
    version++;
  }

  /** Returns the answer that a policy of one answer at a time goes by. */
  public Optional<Patch> inUse() {
    return inUse;
  }

  /** Puts a held answer to use. */
  public void use(Patch patch) {
    inUse = Optional.of(patch);
    patch.setLastUsed(++uses);
  }

  /** Returns the last new disc's rows per unit of area; infinite if there is none to go by. */
  public double density() {
    return density;
  }

  /** Sets the {@link #density}. */
  public void setDensity(double density) {
    this.density = density;
  }
}
