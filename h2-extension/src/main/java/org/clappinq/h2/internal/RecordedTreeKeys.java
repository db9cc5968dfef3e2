package org.clappinq.h2.internal;

import java.nio.ByteBuffer;
import org.clappinq.h2.internal.series.H2Series;
import org.clappinq.h2.internal.series.OpenMaps;
import org.clappinq.h2.internal.series.RTrees;
import org.h2.engine.Database;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.rtree.Spatial;
import org.h2.mvstore.rtree.SpatialDataType;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.MetaType;
import org.h2.mvstore.type.StatefulDataType;
import org.h2.mvstore.type.StringDataType;
import org.jspecify.annotations.Nullable;

/**
 * H2's own type of R-tree keys, in a form that its registry of types can hold. A file with
 * unfinished transactions names {@link Reader}, so that can never move.
 *
 * <p>It is stored with the series of H2 that wrote those transactions. The other series would take
 * them for garbage and discard them, and is stopped here before it does.
 */
public final class RecordedTreeKeys extends SpatialDataType implements StatefulDataType<Database> {
  private final @Nullable Database opening;

  /** Called by H2, before it reads anything else of a file. */
  public static final class Reader implements StatefulDataType.Factory<Database> {
    @Override
    public DataType<?> create(
        ByteBuffer stored, MetaType<Database> registry, @Nullable Database opening) {
      String series = StringDataType.INSTANCE.read(stored);
      if (opening != null && !series.equals(H2Series.RUNNING)) {
        throw DataUtils.newMVStoreException(
            DataUtils.ERROR_TRANSACTION_ILLEGAL_STATE, "{0}", H2Series.cannotFinishThoseOf(series));
      }
      return new RecordedTreeKeys(opening);
    }
  }

  /** Makes one to be stored. */
  public RecordedTreeKeys() {
    this(null);
  }

  private RecordedTreeKeys(@Nullable Database opening) {
    super(2);
    this.opening = opening;
  }

  /** An index asserts that its tree's key type is H2's very class, so this one steps back. */
  @Override
  public Spatial read(ByteBuffer page) {
    if (opening != null) {
      for (MVMap<?, ?> map : OpenMaps.of(opening.getStore().getMvStore()).values()) {
        if (map.getKeyType() instanceof RecordedTreeKeys) {
          RTrees.storeWith(map, new SpatialDataType(2));
        }
      }
    }
    return super.read(page);
  }

  @Override
  public void save(WriteBuffer stored, MetaType<Database> registry) {
    StringDataType.INSTANCE.write(stored, H2Series.RUNNING);
  }

  @Override
  public Factory<Database> getFactory() {
    return new Reader();
  }
}
