package org.clappinq.bench.query;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.clappinq.bench.support.BenchDatabase;
import org.clappinq.bench.support.Race;
import org.clappinq.bench.support.Race.Operation;
import org.clappinq.bench.support.Timing;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.core.Cloak;

/**
 * A client update that sends nothing, against a request, and with a hundred times the rows held.
 */
final class ClientUpdates {
  private static final int FIXES = 20_000;
  private static final int K = 3;

  private ClientUpdates() {}

  static void run(BenchDatabase database, List<Cloak> cloaks) throws SQLException {
    Operation request = Queries.clappinq(database.connection(), "poi", cloaks, 20);
    for (double side : new double[] {10, 100}) {
      List<Exchange> exchanges = new ArrayList<>();
      try (MovingKnn nearby =
          MovingKnn.over(database.connection(), "poi")
              .k(K)
              .cloakSide(side)
              .seed(1)
              .listener(exchanges::add)
              .open()) {
        List<Fix> fixes = stroll();
        Operation update =
            input ->
                nearby.update(fixes.get(input)).neighbors().get(K - 1).row().position().hashCode();
        Race.round(update, FIXES);
        int requests = exchanges.size();
        Timing quiet = Race.run(FIXES, update).get(0);
        if (exchanges.size() != requests) {
          throw new IllegalStateException("A timed update sent a request");
        }
        int held = exchanges.get(0).answer().rows().size();
        QueryBenchmark.compare(
            "An embedded request (k=20) against a client update with %d rows held".formatted(held),
            List.of(Race.run(cloaks.size(), request).get(0), quiet));
      }
    }
  }

  /** Round a circle in steps of a tenth of the distance between points, so neighbours change. */
  private static List<Fix> stroll() {
    return IntStream.range(0, FIXES)
        .mapToObj(
            i -> Fix.xy(5005 + 8 * Math.cos(i / 8.0), 5005 + 8 * Math.sin(i / 8.0), Instant.EPOCH))
        .toList();
  }
}
