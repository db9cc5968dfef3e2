package org.clappinq.h2.internal.recovery;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.clappinq.h2.internal.CrashRecovery;
import org.clappinq.h2.internal.call.SqlCall;
import org.h2.engine.Database;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.NullValueDataType;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.MetaType;
import org.h2.mvstore.type.StringDataType;
import org.h2.value.Value;

/**
 * Lets H2 open a database that died with uncommitted changes to a spatial index on disk.
 *
 * <p>To undo such changes H2 needs the types of the index's keys and values, which it records for
 * every kind of map but this one. So they are recorded for one opening, and H2 does the rest.
 */
public final class TreeTypes {
  private static final String TYPE_REGISTRY = "_";
  private static final String KEY_TYPE = "clappinqKey";
  private static final String VALUE_TYPE = "clappinqValue";
  private static final String TYPES = ",key:" + KEY_TYPE + ",val:" + VALUE_TYPE;

  private TreeTypes() {}

  /** Tests whether this is why a database failed to open. */
  public static boolean cures(SQLException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ClassCastException && cause.toString().contains("SpatialDataType")) {
        return true;
      }
    }
    return false;
  }

  /** Records the types in a closed, unencrypted database file. */
  public static void prepare(Path file) {
    try (MVStore store =
        new MVStore.Builder().fileName(file.toString()).autoCommitDisabled().open()) {
      MVMap<String, DataType<?>> registry = registry(store);
      registry.put(KEY_TYPE, new CrashRecovery.Keys());
      registry.put(VALUE_TYPE, new VersionedValueType<Value, Database>(NullValueDataType.INSTANCE));
      describeTrees(store, description -> description.replace(TYPES, "") + TYPES);
      store.commit();
    }
  }

  /** Removes the types again, so that H2 without our classes can read the file. */
  public static void finish(SqlCall call) {
    MVStore store = call.session().getDatabase().getStore().getMvStore();
    MVMap<String, DataType<?>> registry = registry(store);
    if (registry.containsKey(KEY_TYPE) && !store.isReadOnly()) {
      describeTrees(store, description -> description.replace(TYPES, ""));
      registry.remove(KEY_TYPE);
      registry.remove(VALUE_TYPE);
    }
  }

  private static MVMap<String, DataType<?>> registry(MVStore store) {
    return store.openMap(
        TYPE_REGISTRY,
        new MVMap.Builder<String, DataType<?>>()
            .keyType(StringDataType.INSTANCE)
            .valueType(new MetaType<>(null, null)));
  }

  private static void describeTrees(MVStore store, UnaryOperator<String> change) {
    MVMap<String, String> maps = store.getMetaMap();
    Map.copyOf(maps)
        .forEach(
            (key, description) -> {
              if (key.startsWith(DataUtils.META_MAP)
                  && "rtree".equals(DataUtils.parseMap(description).get("type"))) {
                maps.put(key, change.apply(description));
              }
            });
  }
}
