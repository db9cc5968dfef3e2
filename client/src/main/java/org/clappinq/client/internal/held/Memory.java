package org.clappinq.client.internal.held;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.clappinq.client.ReferenceSystem;

/** All that a client has learnt and disclosed of one table, whatever its settings. */
public final class Memory {
  /** Past so many rows, those least likely to be needed are dropped. */
  public static final int MAX_ROWS = 300_000;

  /** The same for patches. */
  public static final int MAX_PATCHES = 4096;

  private static final int MAX_SHELVES = 16;

  private final ReferenceSystem system;
  private final Secret secret;

  /** Least recently chosen first. */
  private final Map<Selection, Shelf> shelves = new LinkedHashMap<>();

  private Optional<Disclosure> last = Optional.empty();

  /** Starts with nothing held. */
  public Memory(ReferenceSystem system, Secret secret) {
    this.system = system;
    this.secret = secret;
  }

  /** Returns what the table's coordinates mean. */
  public ReferenceSystem system() {
    return system;
  }

  /** Returns what the margins of cells come from. */
  public Secret secret() {
    return secret;
  }

  /** Returns the shelves, least recently chosen first. */
  public Map<Selection, Shelf> shelves() {
    return Collections.unmodifiableMap(shelves);
  }

  /** Returns the shelf for a selection, which is then the last to be dropped. */
  public Shelf choose(Selection selection) {
    Shelf earlier = shelves.remove(selection);
    Shelf shelf = earlier == null ? new Shelf(system.metric()) : earlier;
    shelves.put(selection, shelf);
    dropOldShelves();
    return shelf;
  }

  /** Drops other shelves than the chosen one while too much is held. */
  public void dropOldShelves() {
    long rows = shelves.values().stream().mapToLong(Shelf::weight).sum();
    Iterator<Shelf> oldestFirst = shelves.values().iterator();
    while (shelves.size() > (rows > MAX_ROWS ? 1 : MAX_SHELVES)) {
      rows -= oldestFirst.next().weight();
      oldestFirst.remove();
    }
  }

  /**
   * Tests whether the table may yet turn out to be in another reference system. One that has no
   * SRID and no rows is called planar until its first rows come.
   */
  public boolean doubtsSystem() {
    return system.srid() == 0 && shelves.values().stream().allMatch(shelf -> shelf.weight() == 0);
  }

  /** Returns the last disclosure, if there was one. */
  public Optional<Disclosure> last() {
    return last;
  }

  /** Notes a disclosure. */
  public void setLast(Disclosure disclosure) {
    last = Optional.of(disclosure);
  }
}
