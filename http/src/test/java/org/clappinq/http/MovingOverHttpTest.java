package org.clappinq.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.URI;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;
import org.clappinq.client.Update;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MovingOverHttpTest {
  private static Endpoint.Builder endpoint() {
    return Endpoint.of(
        Publication.of("all places", Provider.jdbc(City.DATABASE, "poi")).filterColumns("k"));
  }

  @ParameterizedTest
  @EnumSource
  void everyFixGetsWhatAFullScanGives(Policy policy) throws Exception {
    try (Served served = Served.start(endpoint())) {
      Provider http = Provider.http(served.url("/collections/all%20places/"));
      ride(MovingKnn.over(http).policy(policy));
    }
  }

  @Test
  void aWideCircleIsFetchedInPartsThatTheServersLimitAllows() throws Exception {
    try (Served served = Served.start(endpoint().maxRows(700));
        MovingKnn nearby =
            MovingKnn.over(Provider.http(served.url("/collections/all%20places")))
                .rowBudget(100)
                .cloakSide(100)
                .matching(row -> false)
                .seed(1)
                .open()) {
      assertThat(nearby.update(Fix.lonLat(24.95, 60.15, Instant.EPOCH)).proven()).isTrue();
    }
  }

  @Test
  void theEndpointCanBeMountedInAnotherServer() throws Exception {
    DataSource pool = City.DATABASE;
    HttpServer server = HttpServer.create(Served.ANY_PORT, 0);

    Publication places = Publication.of("poi", Provider.jdbc(pool, "poi")).filterColumns("k");
    Endpoint endpoint = Endpoint.of(places).build();
    server.createContext(
        "/nearby/",
        exchange -> {
          URI url = exchange.getRequestURI();
          String path = url.getRawPath().substring("/nearby".length());
          var headers = exchange.getRequestHeaders();
          Reply reply =
              endpoint
                  .call(exchange.getRequestMethod(), path, url.getRawQuery(), headers::getFirst)
                  .reply();
          reply.headers().forEach(exchange.getResponseHeaders()::set);
          exchange.sendResponseHeaders(reply.status(), 0);
          exchange.getResponseBody().write(reply.body());
          exchange.close();
        });

    server.start();
    try {
      String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/nearby/collections/poi";
      ride(MovingKnn.over(Provider.http(URI.create(url))));
    } finally {
      server.stop(0);
    }
  }

  private static void ride(MovingKnn.Builder settings) throws SQLException {
    try (MovingKnn nearby = settings.k(3).where("k", 2, 5).cloakSide(100).seed(1).open();
        Connection connection = City.DATABASE.getConnection();
        PreparedStatement scan =
            connection.prepareStatement(
                "SELECT name FROM poi WHERE k IN (2, 5) ORDER BY"
                    + " SIN(RADIANS(ST_Y(the_geom))) * SIN(RADIANS(?2))"
                    + " + COS(RADIANS(ST_Y(the_geom))) * COS(RADIANS(?2))"
                    + " * COS(RADIANS(ST_X(the_geom) - ?1)) DESC LIMIT 3")) {
      for (int i = 0; i < 25; i++) {
        double x = 24.9 + i * 0.004;
        double y = 60.11 + i * 0.003;
        Update update = nearby.update(Fix.lonLat(x, y, Instant.ofEpochSecond(60L * i)));
        scan.setDouble(1, x);
        scan.setDouble(2, y);
        List<Object> expected = new ArrayList<>();
        try (ResultSet rows = scan.executeQuery()) {
          while (rows.next()) {
            expected.add(rows.getString(1));
          }
        }
        assertThat(update.proven()).isTrue();
        assertThat(update.neighbors()).map(place -> place.get("name")).isEqualTo(expected);
      }
    }
  }
}
