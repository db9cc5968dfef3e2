package org.clappinq.audit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.clappinq.audit.AuditFigures;
import org.clappinq.audit.Estimate;
import org.clappinq.audit.attack.ClientSettings;
import org.clappinq.client.Policy;
import org.clappinq.core.Metric;
import org.clappinq.testing.Points;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

class ReportTest {
  private static final String SLIDER = "#slider";
  private static final String NAMES = "#neighbours .name";

  private static Browser browser;

  @TempDir private Path folder;
  private Path page;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void pageLoadedNothingButItselfAndLoggedNothing() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requestedUrls()).containsExactly(page.toUri().toString());
  }

  /** Stops 0 to 99 lie 100 m apart on the equator, and the trip passes 20 to 79 across 180. */
  private static Report street() {
    double degrees = 100 / 111_195.08;
    List<double[]> stops =
        IntStream.range(0, 100)
            .mapToObj(i -> new double[] {Math.IEEEremainder(180 + (i - 50) * degrees, 360), 0})
            .toList();
    List<double[]> track =
        stops.subList(20, 80).stream().map(p -> new double[] {p[0] + degrees / 4, 0}).toList();
    return new NamedPlaces(Metric.SPHERE, stops, i -> "Stop " + i).report(track, 2, 200);
  }

  @Test
  void sliderChangesTheNeighboursByKeyboard() throws IOException {
    Report report = open(street(), 1280);
    assertThat(browser.find("h1").getText())
        .contains("2 nearest places at 60 positions")
        .contains(report.trip().exchanges().size() + " rectangles");
    assertThat(browser.find("header").getText()).contains("contains the true track");
    assertThat(browser.texts(NAMES)).containsExactly("Stop 20", "Stop 21");

    browser.find(SLIDER).sendKeys(Keys.END, Keys.ARROW_LEFT);

    assertThat(browser.texts(NAMES)).containsExactly("Stop 78", "Stop 79");
    assertThat(browser.texts("#neighbours .detail")).containsExactly("25 m", "75 m");
    assertThat(browser.find("#clock").getText()).isEqualTo("Fix 59 of 60\n9 min 40 s");
  }

  @Test
  void playMovesOnUntilPaused() throws IOException {
    open(street(), 1280);

    browser.find(SLIDER).sendKeys(" ");
    browser.evaluate(
        "new Promise((moved) => new MutationObserver(moved)"
            + ".observe(document.getElementById('clock'), {childList: true}))");
    browser.find("#play").click();

    assertThat(browser.texts(NAMES)).doesNotContain("Stop 20");
    assertThat(browser.find("#play").getText()).isEqualTo("Play");
  }

  @Test
  void providerSeesTheCloaksButNeitherTrackNorNeighbours() throws IOException {
    Report report = open(street(), 1280);
    browser.find(SLIDER).sendKeys(Keys.END);
    String secrets = "#map .you, #map .rank, #map path.user, #neighbours";
    assertThat(browser.findAll(secrets)).anyMatch(WebElement::isDisplayed);

    browser.find("[value=user]").sendKeys(Keys.ARROW_RIGHT);

    assertThat(browser.findAll(secrets)).noneMatch(WebElement::isDisplayed);
    assertThat(browser.find("body").getText()).doesNotContain("Stop ");
    assertThat(browser.findAll("#map .request")).hasSameSizeAs(report.trip().exchanges());
    assertThat(browser.find("#log li").getText())
        .startsWith(report.trip().exchanges().size() + "\n")
        .contains("200 m × 200 m");
  }

  @Test
  void underCellsTheKnownRegionGrowsAndTheProvidersGuessFollows() throws IOException {
    ClientSettings settings = ClientSettings.of(Policy.CELLS, 2, 1, 100).withRowBudget(100);
    List<double[]> track =
        IntStream.range(0, 80).mapToObj(i -> new double[] {700 + 100 * i, 4400 + 9 * i}).toList();
    NamedPlaces town =
        new NamedPlaces(Metric.PLANE, Points.uniform(new Random(1), 4000, 10_000), i -> "P" + i);
    Report report = open(Report.audited(town.replay(track, settings), settings), 1280);
    String ground =
        "((canvas) => { const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');"
            + " pen.drawImage(canvas, 0, 0);"
            + " return pen.getImageData(0, 0, canvas.width, canvas.height).data"
            + ".filter((byte) => byte === 255).length; })(document.querySelector('.leaflet-regions-pane canvas'))";
    String drawn = "new Promise((done) => requestAnimationFrame(() => done(" + ground + ")))";
    long atFirst = (Long) browser.evaluate(drawn);
    int guessAtFirst = browser.find("#map .guess").getRect().x;
    assertThat(browser.findAll("#map .request")).hasSize(1);

    browser.find(SLIDER).sendKeys(Keys.END);

    assertThat((Long) browser.evaluate(drawn)).isGreaterThan(3 * atFirst).isGreaterThan(0);
    assertThat(browser.findAll("#map .request")).hasSameSizeAs(report.trip().exchanges());
    assertThat(browser.find("#map .guess").getRect().x).isGreaterThan(guessAtFirst + 300);
    assertThat(browser.find("aside").getText()).contains("units off").doesNotContain("GCR");

    browser.find("[value=user]").sendKeys(Keys.ARROW_RIGHT);
    assertThat(browser.find("aside").getText()).contains("all in it").doesNotContain("units off");
  }

  @ParameterizedTest
  @EnumSource
  void aTableThatFitsTheBudgetIsOneRequestForEverything(Metric metric) throws IOException {
    ClientSettings settings = ClientSettings.of(Policy.CELLS, 1, 1, 1);
    List<double[]> points = List.of(new double[] {1, 1}, new double[] {2, 3});
    NamedPlaces hamlet = new NamedPlaces(metric, points, i -> "P" + i);

    open(Report.audited(hamlet.replay(List.of(new double[] {1, 2}), settings), settings), 1280);

    assertThat(browser.find("h1").getText()).contains("one request, for everything");
    assertThat(browser.find("#map .you").getRect().y - browser.find("#map .rank").getRect().y)
        .isBetween(-600, -100);
  }

  @Test
  void scaleBarMeasuresTheMapAtAnyZoom() throws IOException {
    open(street(), 1280);
    for (String button : List.of("#zoom-here", "#zoom-trip", "#zoom-all")) {
      browser.find(button).click();
      String[] label = browser.find("#scale").getText().split(" ");
      double metres = Double.parseDouble(label[0]) * (label[1].equals("km") ? 1000 : 1);
      List<Rectangle> pins =
          browser.findAll("#map .rank").stream().map(WebElement::getRect).toList();

      assertThat((double) pins.get(1).x - pins.get(0).x)
          .isCloseTo(100 * browser.find("#scale").getRect().width / metres, within(4.0));
    }
  }

  @Test
  void auditIsExplainedAndAllFitsAPhone() throws IOException {
    Estimate share = new Estimate(0.93, 0.8, 1.1);
    Estimate error = new Estimate(71, 60, 85);
    AuditFigures.Caught none = new AuditFigures.Caught(0, 0, 0);
    List<AuditFigures> audits =
        List.of("hardened", "paper").stream()
            .map(
                p ->
                    new AuditFigures(
                        p, 9, 12_345, 0, 2.5e6, share, share, error, 95, 130, 77, share, none))
            .toList();

    open(new Report(street().trip(), street().settings(), audits, List.of()), 360);

    assertThat(browser.find("#verdict").getText())
        .contains("place you 71 m from", "start by 130 m", "off by 77 m");
    assertThat(browser.find("#figures").getText())
        .contains("hardened", "paper", "93%", "80% to 110%", "2.5 km²", "12,345");
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
  }

  @Test
  void namesStayTextAndAnInfiniteRegionIsSaidInWords() throws IOException {
    List<String> names =
        List.of("</script><b id=x>Café</b>", "<!--<script> {{style}} $1 \\ \"", "x".repeat(5000));
    List<double[]> points = List.of(new double[] {1, 0}, new double[] {2, 0}, new double[] {3, 0});

    open(
        new NamedPlaces(Metric.PLANE, points, names::get).report(List.of(new double[2]), 5, 10),
        1280);

    assertThat(browser.texts(NAMES))
        .containsExactly(names.get(0), names.get(1), "x".repeat(79) + "…");
    assertThat(browser.findAll("#x")).isEmpty();
    assertThat(browser.find("#user-status").getText()).contains("every matching place");
    assertThat(browser.find("#figures").getText()).contains("unbounded");
  }

  @Test
  void tenThousandFixesOverAMillionPlacesStayUnderTenMegabytes() throws IOException {
    NamedPlaces places =
        new NamedPlaces(
            Metric.PLANE,
            Points.uniform(new Random(1), 1_000_000, 10_000),
            i -> "The rather long name of a place, number " + i);
    // A spiral with long steps, so that nearly every fix has neighbours of its own.
    List<double[]> spiral =
        IntStream.range(0, 10_000)
            .mapToDouble(i -> Math.sqrt(i + 100))
            .mapToObj(t -> new double[] {5000 + 45 * t * Math.cos(t), 5000 + 45 * t * Math.sin(t)})
            .toList();

    open(places.report(spiral, 12, 10), 1280);

    assertThat(Files.size(page)).isLessThan(10_000_000);
    browser.find(SLIDER).sendKeys(Keys.END);
    assertThat(browser.find("aside").getText()).contains("2 more, not listed", "is drawn");
  }

  @Test
  void shapesAreDrawnWithinABudgetAndPinnedAtTheirNearestPoints() throws Exception {
    WKTReader wkt = new WKTReader();
    Geometry lake = wkt.read("POINT (0 1300)").buffer(1000, 75_000);
    List<Geometry> shapes =
        List.of(lake, wkt.read("LINESTRING (-900 -100, 900 -100)"), wkt.read("POINT (400 0)"));

    open(new NamedPlaces(Metric.PLANE, shapes).report(List.of(new double[2]), 3, 100), 1280);
    browser.find("#zoom-here").click();

    assertThat(browser.texts(NAMES)).containsExactly("LineString", "Polygon", "Point");
    List<Rectangle> pins = browser.findAll("#map .rank").stream().map(WebElement::getRect).toList();
    assertThat(pins.get(0).x).isCloseTo(pins.get(1).x, within(1));
    assertThat(pins.get(0).y - pins.get(1).y).isCloseTo(pins.get(2).x - pins.get(0).x, within(2));
    assertThat(browser.findAll("#map path.nearest")).hasSize(2).anyMatch(WebElement::isDisplayed);
    assertThat(Files.size(page)).isLessThan(2_500_000);
    assertThat(browser.find("aside").getText()).contains("not every detail");

    browser.find("[value=user]").sendKeys(Keys.ARROW_RIGHT);
    assertThat(browser.findAll("#map path.nearest")).noneMatch(WebElement::isDisplayed);
  }

  private Report open(Report report, int width) throws IOException {
    page = folder.resolve("trip.html");
    report.write(page);
    browser.open(page, width, 800);
    return report;
  }
}
