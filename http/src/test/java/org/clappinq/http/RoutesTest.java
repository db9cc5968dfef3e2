package org.clappinq.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.clappinq.client.Answer;
import org.clappinq.client.Provider;
import org.clappinq.client.ProviderException;
import org.clappinq.client.ReferenceSystem;
import org.clappinq.client.Request;
import org.clappinq.http.Served.Got;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
  private static final String BOX = "bbox=24.94,60.14,24.95,60.145";
  private static final String SEARCH = "/collections/poi/clappinq?" + BOX + "&k=3";
  private static final Provider POI = Provider.jdbc(City.DATABASE, "poi");
  private static final List<Exception> FAULTS = new ArrayList<>();

  private static Served served;

  /** All that release 1.0.0 asked of a provider. */
  private record Minimal(Provider inner) implements Provider {
    @Override
    public ReferenceSystem describe() throws IOException {
      return inner.describe();
    }

    @Override
    public Answer answer(Request request) throws IOException {
      if (request.k() == 13) {
        throw new ProviderException("Syntax error in SELECT secret", null);
      }
      return inner.answer(request);
    }
  }

  @BeforeAll
  static void start() throws IOException {
    served =
        Served.start(
            Endpoint.of(
                    Publication.of("poi", POI)
                        .columns("name", "category")
                        .filterColumns("category", "\"K\""),
                    Publication.of("minimal", new Minimal(POI)).columns("name", "category"),
                    Publication.of("sea", Provider.jdbc(City.DATABASE, "sea")))
                .maxRows(2000)
                .allowOrigins("https://example.org")
                .onFault(FAULTS::add));
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
  }

  @Test
  void aSearchGivesTheRowsAndTheRadiusOfSqlToTheLastBit() throws Exception {
    Got got = served.get(SEARCH + "&confidence=0.75&min_radius=10&category=a%2Bb+%26+c%2F%C3%A4");

    assertThat(got.header("Content-Type")).isEqualTo("application/geo+json");
    JsonNode features = got.json().get("features");
    try (Connection connection = City.DATABASE.getConnection();
        ResultSet rows =
            connection
                .createStatement()
                .executeQuery(
                    "SELECT name, ST_X(the_geom), ST_Y(the_geom), known_radius FROM CLAPPINQ('poi',"
                        + " ST_MakeEnvelope(24.94, 60.14, 24.95, 60.145, 4326), 3, 0.75, 10,"
                        + " 'category', 'a+b & c/ä')")) {
      int count = 0;
      while (rows.next()) {
        JsonNode feature = features.get(count++);
        assertThat(feature.at("/properties/NAME").asText()).isEqualTo(rows.getString(1));
        assertThat(feature.at("/geometry/coordinates/0").asDouble()).isEqualTo(rows.getDouble(2));
        assertThat(feature.at("/geometry/coordinates/1").asDouble()).isEqualTo(rows.getDouble(3));
        assertThat(got.json().get("known_radius").asDouble()).isEqualTo(rows.getDouble(4));
      }
      assertThat(count).isGreaterThan(3).isEqualTo(features.size());
    }
  }

  @Test
  void anInfiniteRadiusIsNullAndABoxMayCrossTheAntimeridianEitherWay() throws Exception {
    JsonNode all = served.get("/collections/sea/clappinq?bbox=0,0,1,1&k=3").json();
    assertThat(all.get("known_radius").isNull()).isTrue();
    assertThat(all.findValuesAsText("type")).contains("LineString");

    for (String east : List.of("180.1", "-179.9")) {
      JsonNode cell = served.get("/collections/sea/cell?bbox=179.9,-18," + east + ",-16").json();
      assertThat(cell.findValuesAsText("NAME")).containsExactlyInAnyOrder("west", "east");
    }
  }

  @Test
  void aSearchWithTheArgumentsOfACellIsStillASearch() throws Exception {
    String target = "/collections/poi/clappinq?" + BOX + "&k=1&confidence=0.001&min_radius=900";
    assertThat(served.get(target).json().get("known_radius").asDouble()).isEqualTo(900);
  }

  @Test
  void theTablesAndTheirPublishedColumnsAreListed() throws Exception {
    assertThat(served.get("/collections").json().findValuesAsText("id"))
        .containsExactly("poi", "minimal", "sea");
    assertThat(served.get("/collections/POI").json())
        .hasToString(
            "{\"id\":\"poi\",\"srid\":4326,\"geographic\":true,"
                + "\"columns\":[\"PK\",\"THE_GEOM\",\"NAME\",\"CATEGORY\"],\"key_columns\":[\"PK\"],"
                + "\"geometry_column\":\"THE_GEOM\",\"filter_columns\":[\"category\",\"K\"],"
                + "\"max_rows\":2000}");
  }

  @ParameterizedTest
  @CsvSource({
    "poi, '', PK NAME CATEGORY",
    "poi, &properties=name, PK NAME",
    "poi, &properties=, PK",
    "minimal, '', NAME CATEGORY",
    "minimal, '&properties=owner,name', NAME"
  })
  void onlyPublishedColumnsComeWhateverTheProviderSends(String table, String more, String columns)
      throws Exception {
    for (String route : List.of("/clappinq?k=1&", "/cell?")) {
      JsonNode rows = served.get("/collections/" + table + route + BOX + more).json();
      assertThat(rows.at("/features/0/properties").fieldNames())
          .toIterable()
          .containsExactly(columns.split(" "));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          404 | /nothing                                 | no such route
          404 | /collections/users                       | one of [poi, minimal, sea]
          404 | /collections/poi%27)--/clappinq          | No such table
          400 | /collections/poi/clappinq?k=1            | needs bbox=
          400 | /collections/poi/clappinq?bbox=1,2,3,4   | needs k=
          400 | /collections/poi/cell?bbox=1,2,3,NaN     | not a number
          400 | /collections/poi/cell?bbox=3,2,1,4       | minimum lies past its maximum
          400 | /collections/poi/cell?bbox=1,2,3,95      | latitude
          400 | &k=4                                     | more than once
          400 | &confidence=2                            | confidence must be
          400 | &owner=secret                            | no filter column
          400 | &category=shop&K=1                       | by one column
          400 | &K=seven                                 | not of its column's type
          400 | &properties=owner                        | No column owner is published
          400 | &properties=name%20FROM%20users--        | is published
          422 | &min_radius=1e6                          | limit on rows
          422 | /collections/poi/cell?bbox=0,0,90,90     | limit on rows
          """)
  void aWrongRequestGetsAProblemThatNamesItsCause(int status, String target, String cause)
      throws Exception {
    Got got = served.get(target.startsWith("&") ? SEARCH + target : target);

    assertThat(got.status()).isEqualTo(status);
    assertThat(got.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(got.header("Cache-Control")).isEqualTo("no-store");
    assertThat(got.json().get("detail").asText()).contains(cause).doesNotContain("24.9", "SELECT");
  }

  @Test
  void aFilterValueStaysText() throws Exception {
    JsonNode none = served.get(SEARCH + "&category=x%27%20OR%20%271%27=%271").json();
    assertThat(none.get("features")).isEmpty();
  }

  @Test
  void aProvidersFailureReachesTheOperatorAndNotTheCaller() throws Exception {
    Got got = served.get("/collections/minimal/clappinq?" + BOX + "&k=13");

    assertThat(got.status()).isEqualTo(500);
    assertThat(got.json().toString()).doesNotContain("secret", "Exception");
    assertThat(FAULTS).singleElement().asString().contains("SELECT secret");
  }

  @ParameterizedTest
  @ValueSource(ints = {5000, 20_000})
  void aLongUrlIsRefused(int length) throws Exception {
    Got got = served.get(SEARCH + "&category=" + "x".repeat(length));

    assertThat(got.status()).isEqualTo(414);
    assertThat(got.json().get("detail").asText()).contains("4096").doesNotContain("xxx");
  }

  @Test
  void answersCanBeCachedValidatedAndCompressed() throws Exception {
    Got plain = served.get(SEARCH);
    Got packed = served.get(SEARCH, "Accept", "application/vnd.clappinq.rows");
    Got gzipped = served.get(SEARCH, "Accept-Encoding", "br, gzip;q=0.5");

    assertThat(plain.header("Cache-Control")).isEqualTo("public, max-age=60");
    assertThat(plain.header("Vary")).isEqualTo("Accept, Accept-Encoding, Origin");
    assertThat(packed.header("ETag")).isNotEqualTo(plain.header("ETag"));
    assertThat(new GZIPInputStream(new ByteArrayInputStream(gzipped.response().body())))
        .hasBinaryContent(plain.response().body());
    assertThat(served.get(SEARCH, "Accept-Encoding", "gzip;q=0").header("Content-Encoding"))
        .isNull();
    assertThat(served.get(SEARCH, "If-None-Match", plain.header("ETag")).status()).isEqualTo(304);
    assertThat(served.get(SEARCH + "&K=1", "If-None-Match", plain.header("ETag")).status())
        .isEqualTo(200);
    assertThat(served.send("HEAD", SEARCH).header("Content-Length"))
        .isEqualTo(String.valueOf(plain.response().body().length));
    assertThat(served.send("POST", SEARCH).status()).isEqualTo(405);
  }

  @Test
  void onlyAnAllowedOriginIsNamedInTheReply() throws Exception {
    String allow = "Access-Control-Allow-Origin";
    assertThat(served.send("OPTIONS", SEARCH, "Origin", "https://example.org").header(allow))
        .isEqualTo("https://example.org");
    assertThat(served.get("/nothing", "Origin", "https://example.org").header(allow)).isNotNull();
    assertThat(served.get(SEARCH, "Origin", "https://example.com").header(allow)).isNull();
  }

  @Test
  void aTokenGuardsAllButHealthAndKeepsAnswersOutOfSharedCaches() throws Exception {
    try (Served guarded = Served.start(Endpoint.of(Publication.of("poi", POI)).token("sesame"))) {
      assertThat(guarded.get("/health").status()).isEqualTo(200);
      assertThat(guarded.get("/collections").header("WWW-Authenticate")).isEqualTo("Bearer");
      assertThat(guarded.get(SEARCH, "Authorization", "Bearer sesam").status()).isEqualTo(401);
      assertThat(guarded.get(SEARCH, "Authorization", "Bearer sesame").header("Cache-Control"))
          .startsWith("private");
      assertThat(Provider.http(guarded.url("/collections/poi"), "sesame").describe().srid())
          .isEqualTo(4326);
      assertThatThrownBy(Provider.http(guarded.url("/collections/poi"))::describe)
          .isInstanceOf(ProviderException.class)
          .hasMessageContaining("needs its token");
    }
  }

  @Test
  void theOpenApiDocumentIsValidAndEachOfItsPathsAnswers() throws Exception {
    String document = new String(served.get("/openapi.json").response().body(), UTF_8);
    SwaggerParseResult parsed = new OpenAPIV3Parser().readContents(document);

    assertThat(parsed.getMessages()).isEmpty();
    assertThat(parsed.getOpenAPI().getPaths()).hasSize(7);
    for (String path : parsed.getOpenAPI().getPaths().keySet()) {
      String query = path.endsWith("cell") ? BOX : path.endsWith("clappinq") ? BOX + "&k=1" : "";
      assertThat(served.get(path.replace("{table}", "poi") + "?" + query).status()).isEqualTo(200);
    }
  }

  @Test
  void anUnknownColumnIsRefusedBeforeAnythingIsServed() {
    assertThatThrownBy(Endpoint.of(Publication.of("poi", POI).filterColumns("kind"))::build)
        .hasMessageContaining("has no column kind");
  }
}
