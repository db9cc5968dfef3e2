package org.clappinq.bench.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.testing.BruteForce.PLANE;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.clappinq.core.Cloak;
import org.clappinq.h2.shared.DirectSearch;
import org.junit.jupiter.api.Test;

class CasperTest {
  @Test
  void everyPointOfACloakFindsItsNearestInASmallAnswer() throws IOException, SQLException {
    DataSet data = DataSet.uniform(2000);
    Random random = new Random(1);
    try (BenchDatabase database = BenchDatabase.of(data)) {
      DirectSearch table = database.searcher("poi");
      for (Cloak cloak : data.cloaksOfAboutOnePoint(100)) {
        List<double[]> answer =
            Casper.answer(table, cloak).rows().stream()
                .map(p -> new double[] {p.x(), p.y()})
                .toList();
        assertThat(answer).hasSizeLessThan(50);
        for (int i = 0; i < 12; i++) {
          // Half of these lie on the border, where the margins are tight.
          double[] q = {
            cloak.minX() + cloak.width() * (i % 4 == 0 ? random.nextInt(2) : random.nextDouble()),
            cloak.minY() + cloak.height() * (i % 4 == 1 ? random.nextInt(2) : random.nextDouble())
          };
          assertThat(PLANE.kthDistance(q, answer, 1))
              .isEqualTo(PLANE.kthDistance(q, data.points(), 1));
        }
      }
    }
  }
}
