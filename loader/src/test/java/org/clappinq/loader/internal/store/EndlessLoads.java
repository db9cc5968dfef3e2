package org.clappinq.loader.internal.store;

import java.sql.SQLException;

/**
 * A process to kill. Step by step it replaces POI, appends to it and indexes it anew, and prints
 * each step's number when that is done. The rows of a step bear its number as their name.
 */
final class EndlessLoads {
  private EndlessLoads() {}

  public static void main(String[] arguments) throws Exception {
    int rows = Integer.parseInt(arguments[1]);
    Store store = Store.open(arguments[0]);
    Thread checkpoints = new Thread(() -> checkpointOften(arguments[0]));
    checkpoints.setDaemon(true);
    checkpoints.start();
    System.out.println(0);
    for (int step = 1; ; step++) {
      if (step % 3 == 2) {
        store.execute("CALL CLAPPINQ_INDEX('poi')");
      } else {
        WriteMode mode = step % 3 == 0 ? WriteMode.REPLACE : WriteMode.APPEND;
        store.loadScattered(mode, Integer.toString(step), rows, share -> {});
      }
      System.out.println(step);
    }
  }

  /** Puts far more half-finished states on the disk than H2's two checkpoints a second would. */
  private static void checkpointOften(String url) {
    try (Store store = Store.open(url)) {
      while (true) {
        store.execute("CHECKPOINT");
        Thread.sleep(5);
      }
    } catch (SQLException | InterruptedException e) {
      e.printStackTrace();
    }
  }
}
