package org.clappinq.h2.internal;

import org.h2.mvstore.rtree.SpatialDataType;

/** Holds a class that a file recovered by release 1.0.0 may name, so it can never move. */
public final class CrashRecovery {
  private CrashRecovery() {}

  /** H2's own key type, but with the plain constructor that its registry of types needs. */
  public static final class Keys extends SpatialDataType {
    /** Called by H2. */
    public Keys() {
      super(2);
    }
  }
}
