package org.clappinq.h2.internal.series;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import org.h2.engine.Constants;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;

/** Reaches what H2 keeps private, and says so clearly if this build of H2 lacks it. */
final class Member {
  /** A private field. The owner of a static one is null. */
  record Variable(Field field) {
    Object of(@Nullable Object owner) {
      return Objects.requireNonNull(orNull(owner));
    }

    @Nullable Object orNull(@Nullable Object owner) {
      try {
        return field.get(owner);
      } catch (IllegalAccessException e) {
        throw failure(e);
      }
    }

    void set(Object owner, @Nullable Object value) {
      try {
        field.set(owner, value);
      } catch (IllegalAccessException e) {
        throw failure(e);
      }
    }
  }

  /** A private method. */
  record Routine(Method method) {
    /** Returns what the method does, which is null for some. */
    Object call(@Nullable Object owner, @Nullable Object... arguments) {
      try {
        return method.invoke(owner, arguments);
      } catch (ReflectiveOperationException e) {
        throw failure(e);
      }
    }
  }

  private interface Lookup<T> {
    T find() throws ReflectiveOperationException;
  }

  private Member() {}

  static Variable field(Class<?> owner, String name) {
    return new Variable(open(() -> owner.getDeclaredField(name)));
  }

  static Routine method(Class<?> owner, String name, Class<?>... parameters) {
    return new Routine(open(() -> owner.getDeclaredMethod(name, parameters)));
  }

  static <T> Constructor<T> constructor(Class<T> owner, Class<?>... parameters) {
    return open(() -> owner.getDeclaredConstructor(parameters));
  }

  /** Returns a class that is private to its package. */
  static Class<?> classBeside(Class<?> neighbour, String name) {
    try {
      return Class.forName(
          neighbour.getPackageName() + "." + name, false, neighbour.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw failure(e);
    }
  }

  private static <T extends AccessibleObject> T open(Lookup<T> lookup) {
    try {
      T member = lookup.find();
      member.setAccessible(true);
      return member;
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  /** Returns what H2 itself threw, or else the error for an H2 that is built otherwise. */
  static RuntimeException failure(ReflectiveOperationException cause) {
    if (cause instanceof InvocationTargetException) {
      return cause.getCause() instanceof RuntimeException thrown
          ? thrown
          : DbException.convert(cause.getCause());
    }
    return DbException.fromUser(
        "0A000",
        "Clappinq cannot work with this build of H2 %s (%s); use H2 %s"
            .formatted(Constants.VERSION, cause, H2Series.TESTED_VERSIONS));
  }
}
