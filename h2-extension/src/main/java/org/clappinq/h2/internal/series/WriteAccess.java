package org.clappinq.h2.internal.series;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.h2.engine.Constants;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.db.MVPrimaryIndex;
import org.h2.table.Table;
import org.jspecify.annotations.Nullable;

/** The members that bulk building needs and H2 does not make public, reached by reflection. */
public final class WriteAccess {
  /** Looked up at first use. */
  private record Members(
      Method createLeaf,
      Method lockRoot,
      Method unlockRoot,
      Method mapId,
      Method forgetLock,
      Field lastKey) {
    static final Members H2 = find();

    private static Members find() {
      try {
        return new Members(
            open(
                Page.class.getDeclaredMethod(
                    "createLeaf", MVMap.class, Object[].class, Object[].class, int.class)),
            open(MVMap.class.getDeclaredMethod("lockRoot", RootReference.class, int.class)),
            open(MVMap.class.getDeclaredMethod("unlockRoot", Page.class)),
            open(MVStore.class.getDeclaredMethod("getMapId", String.class)),
            open(SessionLocal.class.getDeclaredMethod("unlock", Table.class)),
            open(MVPrimaryIndex.class.getDeclaredField("lastKey")));
      } catch (ReflectiveOperationException e) {
        throw unsupported(e);
      }
    }

    private static <T extends AccessibleObject> T open(T member) {
      member.setAccessible(true);
      return member;
    }
  }

  private WriteAccess() {}

  /** Returns a new leaf, which keeps both arrays. */
  @SuppressWarnings("unchecked") // The page has its map's type arguments.
  public static <K, V> Page<K, V> leaf(MVMap<K, V> map, K[] keys, V[] values) {
    return (Page<K, V>) invoke(Members.H2.createLeaf, null, map, keys, values, 0);
  }

  /**
   * Gives a map the root that {@code change} makes of the present root and version. Meanwhile the
   * map's readers go on and its writers wait, as does a checkpoint, so {@code change} must not
   * start one.
   */
  @SuppressWarnings("unchecked") // The root has its map's type arguments.
  public static <K, V> void replaceRoot(
      MVMap<K, V> map, BiFunction<Page<K, V>, Long, Page<K, V>> change) {
    var locked = (RootReference<K, V>) invoke(Members.H2.lockRoot, map, map.getRoot(), 1);
    Page<K, V> root = locked.root;
    try {
      root = change.apply(root, locked.version);
    } finally {
      invoke(Members.H2.unlockRoot, map, root);
    }
  }

  /** Tests whether anyone has opened a map since the database started. */
  public static boolean isOpen(MVStore store, String mapName) {
    return store.getMap((Integer) invoke(Members.H2.mapId, store, mapName)) != null;
  }

  /** Makes a table's lock outlast the transaction, until {@link Table#unlock} is called. */
  public static void keepLock(SessionLocal session, Table table) {
    invoke(Members.H2.forgetLock, session, table);
  }

  /** Makes later inserts number their rows from after {@code rowId}. */
  public static void setLastRowId(MVPrimaryIndex rows, long rowId) {
    try {
      ((AtomicLong) Members.H2.lastKey.get(rows)).set(rowId);
    } catch (IllegalAccessException e) {
      throw unsupported(e);
    }
  }

  private static Object invoke(Method method, @Nullable Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw DbException.convert(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw unsupported(e);
    }
  }

  private static DbException unsupported(ReflectiveOperationException cause) {
    return DbException.fromUser(
        "0A000",
        "Clappinq cannot build the pages of H2 %s (%s); use H2 2.4.240"
            .formatted(Constants.VERSION, cause));
  }
}
