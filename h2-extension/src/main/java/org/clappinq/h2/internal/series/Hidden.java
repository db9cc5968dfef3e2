package org.clappinq.h2.internal.series;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import org.h2.engine.Constants;
import org.h2.engine.Engine;
import org.h2.message.DbException;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.rtree.MVRTreeMap;
import org.h2.mvstore.tx.TransactionMap;
import org.h2.value.Value;
import org.h2.value.ValueDouble;
import org.jspecify.annotations.Nullable;

/**
 * The members of H2 that a search needs and that H2 keeps private: all that a search reflects on.
 */
public enum Hidden {
  TRANSACTION_SNAPSHOT(TransactionMap.class, "snapshot"),
  STATEMENT_SNAPSHOT(TransactionMap.class, "statementSnapshot"),
  SNAPSHOT_ROOT(STATEMENT_SNAPSHOT.field.getType(), "root"),
  SNAPSHOT_COMMITTING(STATEMENT_SNAPSHOT.field.getType(), "committingTransactions"),
  ROOT_UPDATE_COUNTER(RootReference.class, "updateCounter"),
  RTREE_KEY_TYPE(MVRTreeMap.class, "keyType"),
  OPEN_DATABASES(Engine.class, "DATABASES");

  private static final Method CREATE_SNAPSHOT =
      open(() -> TransactionMap.class.getDeclaredMethod("createSnapshot"));

  private static final Constructor<ValueDouble> NEW_DOUBLE =
      open(() -> ValueDouble.class.getDeclaredConstructor(double.class));

  @SuppressWarnings("ImmutableEnumChecker") // Made accessible here, and never changed again.
  private final Field field;

  Hidden(Class<?> owner, String name) {
    field = open(() -> owner.getDeclaredField(name));
  }

  private interface Lookup<T> {
    T find() throws ReflectiveOperationException;
  }

  private static <T extends AccessibleObject> T open(Lookup<T> lookup) {
    try {
      T member = lookup.find();
      member.setAccessible(true);
      return member;
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /**
   * Returns a distance as a value. {@code ValueDouble.get} would put each in a cache that all
   * threads share, where none is ever found again.
   */
  public static Value distance(double distance) {
    try {
      return NEW_DOUBLE.newInstance(distance);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /** Returns H2's own map of the open databases by name, to be used under its lock. */
  @SuppressWarnings("unchecked") // The map's values are of a private class.
  public static Map<String, Object> openDatabases() {
    return (Map<String, Object>) OPEN_DATABASES.of(Engine.class);
  }

  /** Returns H2's snapshot of a map as it is now. */
  public static Object createSnapshot(TransactionMap<?, ?> map) {
    try {
      return CREATE_SNAPSHOT.invoke(map);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  public Object of(Object owner) {
    return Objects.requireNonNull(orNull(owner));
  }

  public @Nullable Object orNull(Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw unsupported(e);
    }
  }

  public void set(Object owner, @Nullable Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw unsupported(e);
    }
  }

  private static DbException unsupported(ReflectiveOperationException cause) {
    return DbException.fromUser(
        "0A000",
        "Clappinq cannot work with this build of H2 %s (%s); use H2 2.4.240"
            .formatted(Constants.VERSION, cause));
  }
}
