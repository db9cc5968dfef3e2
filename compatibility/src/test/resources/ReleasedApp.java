import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.clappinq.client.Answer;
import org.clappinq.client.Exchange;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Provider;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.client.Update;
import org.clappinq.core.Cloak;

/** An app as it was written for 1.0.0. Its arguments are a JDBC URL, a user and a password. */
public class ReleasedApp {
  static final class OwnProvider implements Provider {
    final Provider database;
    int answers;

    OwnProvider(Provider database) {
      this.database = database;
    }

    @Override
    public ReferenceSystem describe() throws IOException {
      return database.describe();
    }

    @Override
    public Answer answer(Request request) throws IOException {
      answers++;
      Answer answer = database.answer(request);
      return new Answer(answer.radius(), new ArrayList<>(answer.rows()));
    }
  }

  public static void main(String[] args) throws Exception {
    try (Connection connection = DriverManager.getConnection(args[0], args[1], args[2])) {
      ride(MovingKnn.over(connection, "poi").k(2));
      OwnProvider own = new OwnProvider(Provider.jdbc(connection, "poi"));
      int heard = ride(MovingKnn.over(own).k(1).where("category", "cafe").cloakSide(100));
      System.out.println("the listener heard each answer: " + (heard > 0 && heard == own.answers));
    }
  }

  static int ride(MovingKnn.Builder settings) {
    List<Exchange> heard = new ArrayList<>();
    try (MovingKnn nearby = settings.listener(heard::add).open()) {
      for (int i = 0; i < 100; i++) {
        double x = 24.9 + i * 0.0008;
        double y = 60.155 + i * 0.0003;
        int before = heard.size();
        Update update = nearby.update(Fix.lonLat(x, y, Instant.ofEpochSecond(10L * i)));
        for (Exchange exchange : heard.subList(before, heard.size())) {
          Cloak cloak = exchange.request().cloak();
          if (x < cloak.minX() || x > cloak.maxX() || y < cloak.minY() || y > cloak.maxY()) {
            System.out.println("a cloak does not hold the user");
          }
        }
        for (Neighbor neighbor : update.neighbors()) {
          System.out.println(update.proven() + " " + neighbor.distance() + " " + neighbor.row());
          neighbor.row().values().forEach(value -> System.out.println(value.getClass()));
        }
      }
    }
    return heard.size();
  }
}
