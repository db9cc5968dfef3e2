package org.clappinq.loader.shared.osm;

import java.util.Arrays;

/** Gives each of a set of ids a slot. It is quickest when asked in rising order, as files are. */
final class IdIndex {
  private final long[] ids;
  private final int size;

  /** The slot of the first id that is not below the latest one asked for. */
  private int cursor;

  /** Takes over an array, which may have an id several times. */
  IdIndex(long[] ids) {
    Arrays.sort(ids);
    int distinct = 0;
    for (long id : ids) {
      if (distinct == 0 || ids[distinct - 1] != id) {
        ids[distinct++] = id;
      }
    }
    this.ids = ids;
    size = distinct;
  }

  int size() {
    return size;
  }

  boolean contains(long id) {
    return slot(id) >= 0;
  }

  /** Returns the id's slot, from 0 to below the size, or -1 if it is not in the set. */
  int slot(long id) {
    if (cursor < size && ids[cursor] < id) {
      cursor++;
    }
    if ((cursor < size && ids[cursor] < id) || (cursor > 0 && ids[cursor - 1] >= id)) {
      int found = Arrays.binarySearch(ids, 0, size, id);
      cursor = found < 0 ? -found - 1 : found;
    }
    return cursor < size && ids[cursor] == id ? cursor : -1;
  }
}
