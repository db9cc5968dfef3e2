package org.clappinq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.formats.Loads.source;

import java.util.List;
import org.clappinq.loader.Loader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PbfTest {
  private final Loads loads = new Loads();

  @ParameterizedTest
  @ValueSource(strings = {"dense.osm.pbf", "plain.osm.pbf", "located.osm.pbf"})
  void givesTheTableThatTheXmlDoes(String name) throws Exception {
    loads.load(Loader.of(source("town.osm")).keepShapes());
    List<String> fromXml = loads.rows("*");

    loads.load(Loader.of(source(name)).keepShapes());

    assertThat(loads.rows("*")).isEqualTo(fromXml);
    assertThat(loads.rows("osm_type, osm_id, name, ROUND(ST_Area(the_geom), 4)"))
        .containsExactly(
            "node|7|null|0.0",
            "node|9000000001|Niño|0.0",
            "way|7|null|2.0E-4",
            "relation|7|null|0.0098");
  }
}
