package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;

/** The Java that docs/loading.md shows. */
class ManualExampleTest {
  @Test
  void loadsPlacesAndReadsATrackInTheirSrid() throws Exception {
    JdbcDataSource database = new JdbcDataSource();
    database.setURL("jdbc:h2:mem:");
    Path places = Path.of("../examples/data/places.csv");
    Path trip = Path.of("../examples/data/trip.gpx");

    LoadResult result = Loader.of(Source.of(places)).toSrid(3067).replace().into(database, "poi");
    List<TrackPoint> fixes;
    try (TrackReader track = TrackReader.open(Source.of(trip), result.srid())) {
      fixes = track.readAll();
    }

    assertThat(result.rows()).isEqualTo(600);
    assertThat(fixes).hasSize(150).allMatch(fix -> Math.abs(fix.position().x() - 386_000) < 10_000);
  }
}
