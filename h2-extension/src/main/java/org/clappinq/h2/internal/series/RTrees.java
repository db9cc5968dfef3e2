package org.clappinq.h2.internal.series;

import org.h2.mvstore.MVMap;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.rtree.MVRTreeMap;
import org.h2.mvstore.rtree.SpatialDataType;

/** The private parts of H2's R-trees. */
public final class RTrees {
  private static final Member.Variable COMPARISON = Member.field(MVRTreeMap.class, "keyType");
  private static final Member.Variable STORAGE = Member.field(MVMap.class, "keyType");
  private static final Member.Variable UPDATES = Member.field(RootReference.class, "updateCounter");

  private RTrees() {}

  /** Returns what a tree compares its keys with. */
  public static SpatialDataType comparison(MVMap<?, ?> tree) {
    return (SpatialDataType) COMPARISON.of(tree);
  }

  /** Changes how a tree compares its keys, but not how it stores them. */
  public static void compareWith(MVMap<?, ?> tree, SpatialDataType keys) {
    COMPARISON.set(tree, keys);
  }

  /** Changes the type that reads and writes a tree's keys, for one that does so alike. */
  public static void storeWith(MVMap<?, ?> tree, SpatialDataType keys) {
    STORAGE.set(tree, keys);
  }

  /** Returns a number that is greater for each later version of a tree. */
  public static long age(RootReference<?, ?> version) {
    return (Long) UPDATES.of(version);
  }
}
