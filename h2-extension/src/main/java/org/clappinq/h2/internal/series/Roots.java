package org.clappinq.h2.internal.series;

import org.h2.mvstore.MVMap;
import org.h2.mvstore.RootReference;

/** The reference through which every change to a map goes. */
public final class Roots {
  private static final Member.Routine LOCK =
      Member.method(MVMap.class, "lockRoot", RootReference.class, int.class);
  private static final Member.Routine UNLOCK = Member.method(MVMap.class, "unlockRoot");
  private static final Member.Routine SET_VERSION =
      Member.method(MVMap.class, "setWriteVersion", long.class);

  private Roots() {}

  /** Makes other threads wait to write a map. They can still read it. */
  public static void lock(MVMap<?, ?> map) {
    LOCK.call(map, map.getRoot(), 1);
  }

  public static void unlock(MVMap<?, ?> map) {
    UNLOCK.call(map);
  }

  /** Moves a map on to a checkpoint's version, so that the checkpoint need not lock it for that. */
  public static void advance(MVMap<?, ?> map, long version) {
    SET_VERSION.call(map, version);
  }
}
