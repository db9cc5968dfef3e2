package org.clappinq.h2.internal.recovery;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import org.clappinq.h2.internal.RecordedTreeKeys;
import org.h2.engine.Database;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.NullValueDataType;
import org.h2.mvstore.rtree.MVRTreeMap;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.MetaType;
import org.h2.mvstore.type.StringDataType;
import org.h2.value.Value;
import org.h2.value.VersionedValue;

/**
 * The types of R-trees' keys and values, in a store's file. H2 needs a map's types to read an undo
 * log, and records them for every kind of map but this one. Without them 2.4 cannot open the file,
 * and 2.5 throws the log away and keeps the changes.
 *
 * <p>The record names a class of ours, so it is in the file only while it is needed.
 */
final class TreeTypes {
  /** What the description of an R-tree has, in the store's list of maps. */
  static final String MARK = ",type:rtree";

  private static final String REGISTRY = "_";
  private static final String KEY_TYPE = "clappinqKey";
  private static final String VALUE_TYPE = "clappinqValue";
  private static final String REFERENCE = ",key:" + KEY_TYPE + ",val:" + VALUE_TYPE;
  private static final DataType<VersionedValue<Value>> VALUES =
      new VersionedValueType<Value, Database>(NullValueDataType.INSTANCE);

  private final MVStore store;
  private final MVMap<String, DataType<?>> registry;

  TreeTypes(MVStore store) {
    this.store = store;
    registry =
        store.openMap(
            REGISTRY,
            new MVMap.Builder<String, DataType<?>>()
                .keyType(StringDataType.INSTANCE)
                .valueType(new MetaType<>(null, null)));
  }

  /** Returns what opens a tree as its index would. */
  static MVRTreeMap.Builder<VersionedValue<Value>> builder() {
    return new MVRTreeMap.Builder<VersionedValue<Value>>().valueType(VALUES);
  }

  /** Tests whether H2 can load our class, which it may not from a container's own folder. */
  static boolean canBeReadBack() {
    try {
      Class.forName(RecordedTreeKeys.class.getName(), false, MetaType.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Tests whether the file names any class of ours. */
  boolean areNamed() {
    return registry.containsKey(KEY_TYPE);
  }

  /** Tests whether this release recorded them, and not a recovery by 1.0.0. */
  boolean areRecorded() {
    return registry.get(KEY_TYPE) instanceof RecordedTreeKeys;
  }

  /** Records the types for the trees with these keys in the store's list of maps. */
  void record(Collection<String> trees) {
    if (!areRecorded()) {
      registry.put(KEY_TYPE, new RecordedTreeKeys());
      registry.put(VALUE_TYPE, VALUES);
    }
    MVMap<String, String> maps = store.getMetaMap();
    for (String tree : trees) {
      String description = maps.get(tree);
      if (description != null && !description.contains(REFERENCE)) {
        maps.put(tree, description + REFERENCE);
      }
    }
  }

  /** Leaves the file as H2 alone would have it. */
  void erase() {
    if (areNamed()) {
      MVMap<String, String> maps = store.getMetaMap();
      allTrees()
          .forEach(tree -> maps.put(tree, requireNonNull(maps.get(tree)).replace(REFERENCE, "")));
      registry.remove(KEY_TYPE);
      registry.remove(VALUE_TYPE);
    }
  }

  /** Returns the keys of all R-trees in the store's list of maps. */
  List<String> allTrees() {
    return store.getMetaMap().entrySet().stream()
        .filter(map -> map.getKey().startsWith(DataUtils.META_MAP))
        .filter(map -> map.getValue().contains(MARK))
        .map(map -> map.getKey())
        .toList();
  }
}
