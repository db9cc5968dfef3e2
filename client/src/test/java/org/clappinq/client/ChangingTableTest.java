package org.clappinq.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.Test;

/** Cells of a table that is loaded anew while a client holds some. */
class ChangingTableTest {
  private final Random random = new Random(5);
  private final List<double[]> places = new ArrayList<>(Points.uniform(random, 3000, 2000));

  private Ride ride(Provider provider) {
    return new Ride(MovingKnn.over(provider).rowBudget(50).cloakSide(20), places, 3, 1);
  }

  @Test
  void theSamePlacesUnderOtherKeysLoseNoRow() {
    CellProvider provider = new CellProvider(Metric.PLANE, places);
    Ride ride = ride(provider).prove(Ride.line(200, 900, 1000));

    Collections.shuffle(places, random);
    provider.replaceRows(places);

    ride.prove(Ride.line(900, 1800, 1000)).prove(Ride.line(1800, 200, 1000));
  }

  @Test
  void rowsThatKeepMovingCauseNoSecondOpening() {
    for (int seed = 0; seed < 10; seed++) {
      CellProvider restless =
          new CellProvider(Metric.PLANE, places) {
            @Override
            public List<Row> cell(Request request) throws IOException {
              places.replaceAll(at -> new double[] {at[0] + random.nextGaussian(), at[1]});
              replaceRows(places);
              return super.cell(request);
            }
          };
      MovingKnn client =
          MovingKnn.over(restless).k(3).rowBudget(80).cloakSide(20).seed(seed).open();

      Ride.line(200, 1800, 300 + 140 * seed)
          .forEach(at -> client.update(Fix.xy(at[0], at[1], Ride.START)));

      assertThat(restless.seen.stream().filter(request -> !request.isCell()).distinct()).hasSize(1);
    }
  }

  @Test
  void cellsThatAlwaysContradictEachOtherAreAFailureAndNoEndlessAsking() {
    CellProvider provider =
        new CellProvider(Metric.PLANE, places) {
          @Override
          public List<Row> cell(Request request) throws IOException {
            List<Row> numberedAnew = new ArrayList<>();
            for (Row row : super.cell(request)) {
              numberedAnew.add(new Row(row.position(), COLUMNS, List.of(numberedAnew.size())));
            }
            return numberedAnew;
          }
        };
    MovingKnn client = MovingKnn.over(provider).rowBudget(50).cloakSide(20).seed(1).open();

    List<Update> updates =
        Ride.line(200, 1200, 1024).stream()
            .map(at -> client.update(Fix.xy(at[0], at[1], Ride.START)))
            .toList();

    assertThat(updates.get(updates.size() - 1).failure().orElseThrow())
        .hasMessageContaining("where a key's row lies");
    assertThat(provider.seen).hasSizeLessThan(40);
  }

  @Test
  void prefetchedRowsAgeByTheFixesClock() {
    CellProvider provider = new CellProvider(Metric.PLANE, places);
    Ride ride = ride(provider);
    ride.client.change(settings -> settings.maxAge(Duration.ofHours(1)));
    ride.prove(List.of(new double[] {100, 100}));
    ride.client.prefetch(new Cloak(1000, 1000, 1500, 1500));
    provider.seen.clear();

    ride.prove(Ride.line(1000, 1500, 1200));
    assertThat(provider.seen).isEmpty();

    ride.pause(4000);
    ride.prove(Ride.line(1500, 1400, 1200));
    assertThat(provider.seen).isNotEmpty();
  }
}
