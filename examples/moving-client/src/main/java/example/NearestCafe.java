package example;

import java.net.URI;
import java.time.Instant;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;

/** Walks east and names the nearest cafe at each step. Takes the URL of an HTTP endpoint. */
public final class NearestCafe {
  private NearestCafe() {}

  public static void main(String[] args) {
    String url = args.length > 0 ? args[0] : "http://127.0.0.1:8080";

    Provider server = Provider.http(URI.create(url + "/collections/poi"));
    try (MovingKnn nearby =
        MovingKnn.over(server).policy(Policy.CELLS).k(1).where("category", "cafe").open()) {
      for (double longitude : new double[] {24.93, 24.94, 24.95}) {
        Fix fix = Fix.lonLat(longitude, 60.17, Instant.now());
        for (Neighbor cafe : nearby.update(fix).neighbors()) {
          System.out.println(cafe.get("name") + ", " + Math.round(cafe.distance()) + " m");
        }
      }
    }
  }
}
