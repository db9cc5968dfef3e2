package org.clappinq.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.clappinq.client.Fix;
import org.clappinq.client.MovingKnn;
import org.clappinq.client.Neighbor;
import org.clappinq.client.Policy;
import org.clappinq.client.Provider;
import org.clappinq.testing.BruteForce;
import org.clappinq.testing.Landscape;
import org.clappinq.testing.ShapeTables;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

class ShapesOverHttpTest {
  private static final int K = 6;

  @ParameterizedTest
  @EnumSource
  void everyPolicyRanksByTrueDistance(BruteForce oracle) throws Exception {
    Landscape land = new Landscape(oracle, new Random(4));
    List<Geometry> shapes = land.shapes(200);
    String table = ShapeTables.create(City.DATABASE, oracle, true, shapes);
    try (Served served =
        Served.start(Endpoint.of(Publication.of("land", Provider.jdbc(City.DATABASE, table))))) {
      for (Policy policy : Policy.values()) {
        MovingKnn.Builder builder =
            MovingKnn.over(Provider.http(served.url("/collections/land"))).policy(policy);
        if (policy == Policy.CELLS) {
          builder.rowBudget(30);
        }
        try (MovingKnn client = builder.k(K).cloakSide(land.size() / 20).seed(1).open()) {
          for (int step = -10; step <= 10; step++) {
            double[] at = land.position(step / 10.0, step / 14.0);
            List<Neighbor> found =
                client.update(Fix.xy(at[0], at[1], Instant.ofEpochSecond(60 + step))).neighbors();
            double[] truth =
                shapes.stream()
                    .mapToDouble(each -> oracle.distance(at, each))
                    .sorted()
                    .limit(K)
                    .toArray();

            assertThat(found).map(neighbor -> neighbor.get("id")).doesNotHaveDuplicates();
            assertThat(found.stream().mapToDouble(Neighbor::distance).toArray())
                .containsExactly(truth, within(land.rounding()));
            assertThat(found)
                .allMatch(
                    near ->
                        shapes
                            .get((int) near.get("id"))
                            .equalsExact((Geometry) near.get("the_geom")));
          }
        }
      }
    }
  }
}
