package org.clappinq.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.text;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class BoxTest {
  private static final String TOWNS =
      "name,lon,lat\nOslo,10.75,59.91\nSuva,178.44,-18.14\nApia,-171.77,-13.83\n";

  @Test
  void keepsTheRowsInTheBoxAndOnItsEdge() throws IOException {
    assertThat(Parsed.of(text(TOWNS).bbox(10.75, 59, 11, 60)).column("NAME"))
        .containsExactly("Oslo");
    assertThat(Parsed.of(text(TOWNS).bbox(170, -20, -170, 70)).column("NAME"))
        .containsExactly("Suva", "Apia");
  }

  @Test
  void aProjectedFileTakesABoxInDegreesOrInItsOwnUnits() throws IOException {
    String grid = "name,x,y\nHelsinki,385700,6672100\nOulu,428000,7210500\n";

    assertThat(Parsed.of(text(grid).srid(3067).bbox(24, 60, 26, 61)).column("NAME"))
        .containsExactly("Helsinki");
    assertThat(Parsed.of(text(grid).srid(3067).bbox(4e5, 7e6, 5e5, 8e6)).column("NAME"))
        .containsExactly("Oulu");
  }

  @Test
  void aKeptShapeNeedOnlyReachIntoTheBox() throws IOException {
    String roads = "name;wkt\nnear;LINESTRING (1 1, 2 2, 9 9)\nfar;LINESTRING (1 1, 2 2)\n";

    assertThat(Parsed.keepingShapes(text(roads).srid(4326).bbox(8, 8, 10, 10)).column("NAME"))
        .containsExactly("near");
  }

  @Test
  void anEmptyBoxSaysWhereTheRowsAre() {
    assertRefused(text(TOWNS).bbox(59, 10, 60, 11), "-171.77,-18.14,178.44,59.91");
    assertThatIllegalArgumentException().isThrownBy(() -> text(TOWNS).bbox(10, 60, 11, 59));
  }
}
