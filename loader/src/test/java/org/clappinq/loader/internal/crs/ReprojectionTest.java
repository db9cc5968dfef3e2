package org.clappinq.loader.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReprojectionTest {
  /** The expected values are PROJ's; the slack allows for its choice of datum shift. */
  @ParameterizedTest
  @CsvSource({
    "2263,-73.99,40.73,987021.6,205235.4",
    "26918,-73.99,40.73,585288.9,4509275.7",
    "31467,8.68,50.11,3477184.2,5552691.3",
    "3035,13.4,52.5,4551802.0,3271029.0"
  })
  void agreesWithProj(int srid, double lon, double lat, double x, double y) {
    Position point = Reprojection.between(4326, srid).orElseThrow().apply(lon, lat).orElseThrow();

    assertThat(point.x()).isCloseTo(x, within(2.0));
    assertThat(point.y()).isCloseTo(y, within(2.0));
  }

  /** 100 grads are 90 degrees, counted here from the meridian of Paris. */
  @Test
  void gradsAreNotTakenForDegrees() {
    Position paris = Reprojection.between(4807, 4326).orElseThrow().apply(0, 54.3).orElseThrow();
    assertThat(paris.x()).isCloseTo(2.337, within(0.002));
    assertThat(paris.y()).isCloseTo(48.87, within(0.002));

    Position back =
        Reprojection.between(4326, 4807).orElseThrow().apply(paris.x(), paris.y()).orElseThrow();
    assertThat(back.y()).isCloseTo(54.3, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2046, 3078, 3140, 3413, 4087, 2000})
  void refusesWhatTheLibraryWouldGetWrong(int srid) {
    assertThat(Reprojection.between(4326, srid)).isEmpty();
  }
}
