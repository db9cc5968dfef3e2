import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Update;

/** Rides under both defaults, and compares them. Takes a JDBC URL, a user and a password. */
public class CellsApp {
  public static void main(String[] args) throws Exception {
    try (Connection connection = DriverManager.getConnection(args[0], args[1], args[2])) {
      List<Exchange> heard = new ArrayList<>();
      List<String> released = ride(MovingKnn.over(connection, "poi"));
      List<String> cells =
          ride(MovingKnn.over(connection, "poi").columns("name").listener(heard::add));
      System.out.println("same neighbours: " + cells.equals(released));
      System.out.println("cells: " + heard.stream().anyMatch(e -> e.request().isCell()));
    }
  }

  static List<String> ride(MovingKnn.Builder settings) {
    List<String> seen = new ArrayList<>();
    try (MovingKnn nearby = settings.k(2).cloakSide(20).open()) {
      for (int i = 0; i < 100; i++) {
        Update update =
            nearby.update(Fix.lonLat(24.9 + i * 0.0008, 60.155 + i * 0.0003, Instant.EPOCH));
        update
            .neighbors()
            .forEach(next -> seen.add(update.proven() + " " + next.distance() + next.get("name")));
      }
    }
    return seen;
  }
}
