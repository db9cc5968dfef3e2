package org.clappinq.h2.internal.call;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.ResultSet;
import org.h2.result.ResultInterface;

/**
 * What a table function returns. H2 takes a method for a table function only if its return type is
 * a {@link ResultSet}; if that is a {@link ResultInterface} as well, H2 uses that side alone, and
 * neither converts the values nor copies the rows.
 */
public interface FunctionResult extends ResultInterface, ResultSet {
  /** Gives rows the type that H2 wants, without the 190 methods that it never calls. */
  static FunctionResult of(ResultInterface rows) {
    return (FunctionResult)
        Proxy.newProxyInstance(
            FunctionResult.class.getClassLoader(),
            // A method that both sides declare is passed on as that of the one listed first.
            new Class<?>[] {ResultInterface.class, FunctionResult.class},
            (proxy, method, arguments) -> {
              try {
                return method.invoke(rows, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
