package example;

import java.time.Instant;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.h2.jdbcx.JdbcDataSource;

/**
 * Walks east and names the nearest cafe at each step. Takes the URL that `clappinq serve` prints.
 */
public final class NearestCafe {
  private NearestCafe() {}

  public static void main(String[] args) {
    JdbcDataSource server = new JdbcDataSource();
    server.setURL(args[0]);
    server.setUser("reader");
    server.setPassword(System.getenv("CLAPPINQ_READER_PASSWORD"));

    try (MovingKnn nearby = MovingKnn.over(server, "poi").k(1).where("category", "cafe").open()) {
      for (double longitude : new double[] {24.93, 24.94, 24.95}) {
        Fix fix = Fix.lonLat(longitude, 60.17, Instant.now());
        for (Neighbor cafe : nearby.update(fix).neighbors()) {
          System.out.println(cafe.get("name") + ", " + Math.round(cafe.distance()) + " m");
        }
      }
    }
  }
}
