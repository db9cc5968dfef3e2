package org.clappinq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.formats.Loads.file;
import static org.clappinq.formats.Loads.source;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.UnaryOperator;
import org.clappinq.loader.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxTest {
  private final Loads loads = new Loads();
  @TempDir private Path folder;

  private Source edited(String part, UnaryOperator<String> edit) throws IOException {
    Path copy =
        Files.copy(
            file("shops.xlsx"), folder.resolve("a.xlsx"), StandardCopyOption.REPLACE_EXISTING);
    try (FileSystem zip = FileSystems.newFileSystem(copy)) {
      Files.writeString(zip.getPath(part), edit.apply(Files.readString(zip.getPath(part))));
    }
    return Source.of(copy);
  }

  @Test
  void theOneSheetWithPlacesIsDetectedAsDelimitedTextIs() throws Exception {
    loads.load(source("shops.xlsx"));

    assertThat(loads.said.toString())
        .contains("sheet Shops, header on row 3, x = Länge, y = Breite");
    assertThat(loads.rows("ST_AsText(the_geom), zip, since, seen, double"))
        .containsExactly(
            "POINT (13.4 52.52)|01067|2024-02-03|2024-05-01 10:00:03|42",
            "POINT (13.4 52.5)|01067|2024-02-04|2024-05-01 10:00:04|42");
    assertThat(loads.columns()).contains("SINCE DATE", "SEEN TIMESTAMP");
  }

  @Test
  void aTimeKeepsItsMillisecondsAndMakesItsColumnOfDatesOneOfTimes() throws Exception {
    loads.load(
        edited("xl/worksheets/sheet2.xml", xml -> xml.replace("43864<", "43864.99999710648<")));

    assertThat(loads.rows("since"))
        .containsExactly("2024-02-03 00:00:00", "2024-02-04 23:59:59.75");
  }

  @Test
  void aCodeIsWrittenInTheGroupsThatItsFormatShows() throws Exception {
    loads.load(edited("xl/styles.xml", xml -> xml.replace("\"00000\"", "\"00\\-000\"")));

    assertThat(loads.rows("zip")).containsOnly("01-067");
  }

  @Test
  void listsTheSheetsWhereSeveralHavePlaces() throws Exception {
    loads.assertRefused(source("sheets.xlsx"), "--layer: East, West");

    loads.load(source("sheets.xlsx").layer("west"));

    assertThat(loads.rows("lon, since")).containsExactly("-9.1|2024-02-03");
  }

  @Test
  void aFormulaIsNeverRun() throws Exception {
    loads.load(source("sheets.xlsx").layer("East"));

    assertThat(loads.rows("sum")).containsExactly("null");
    assertThat(loads.said.toString()).contains("1 formula with no saved value");
  }

  @Test
  void noEntityIsResolved() throws Exception {
    Path own = Files.writeString(folder.resolve("own.txt"), "from the file");

    for (String entity : new String[] {"'inline'", "SYSTEM '" + own.toUri() + "'"}) {
      String declaration = "<!DOCTYPE sst [<!ENTITY e " + entity + ">]><sst";
      loads.assertRefused(
          edited(
                  "xl/sharedStrings.xml",
                  xml -> xml.replace("<sst", declaration).replace("Mill", "&e;"))
              .layer("Shops"),
          "damaged");
    }
  }

  @Test
  void aSheetThatIsCutOffIsNotPassedOverForAnother() throws Exception {
    loads.assertRefused(
        edited("xl/worksheets/sheet2.xml", xml -> xml.substring(0, xml.lastIndexOf("<row"))),
        "damaged");
  }

  @Test
  void aWorkbookMayNotExpandWithoutLimit() throws Exception {
    loads.assertRefused(
        edited("xl/styles.xml", xml -> xml + " ".repeat(100_000_000)), "limit of 200 times");
  }
}
