package org.clappinq.loader.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SridNamesTest {
  private static final String GRS80 = "6378137.0,298.257222101";

  private static String esriGeographic(String name, String datum, String ellipsoid) {
    return "GEOGCS[\"GCS_%s\",DATUM[\"D_%s\",SPHEROID[\"s\",%s]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]"
        .formatted(name, datum, ellipsoid == null ? GRS80 : ellipsoid);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          25833|ETRS_1989_UTM_Zone_33N|ETRS_1989||Transverse_Mercator|500000 0 15 0.9996 0|1
          25835|ETRS_1989_UTM_Zone_35N|ETRS_1989||Transverse_Mercator|500000 0 27 0.9996 0|1
          3067|EUREF_FIN_TM35FIN|ETRS_1989||Transverse_Mercator|500000 0 27 0.9996 0|1
          32633|WGS_1984_UTM_Zone_33N|WGS_1984|6378137.0,298.257223563|Transverse_Mercator|500000 0 15 0.9996 0|1
          32733|WGS_1984_UTM_Zone_33S|WGS_1984|6378137.0,298.257223563|Transverse_Mercator|500000 10000000 15 0.9996 0|1
          27700|British_National_Grid|OSGB_1936|6377563.396,299.3249646|Transverse_Mercator|400000 -100000 -2 0.9996012717 49|1
          2154|RGF_1993_Lambert_93|RGF_1993||Lambert_Conformal_Conic|700000 6600000 3 49 44 46.5|1
          2263|NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet|North_American_1983||Lambert_Conformal_Conic|984250 0 -74 40.66666666666666 41.03333333333333 40.16666666666666|0.3048006096012192
          28992|RD_New|Amersfoort|6377397.155,299.1528128|Double_Stereographic|155000 463000 5.38763888888889 0.9999079 52.15616055555555|1
          31467|DHDN_3_degree_Gauss_Kruger_zone_3|Deutsches_Hauptdreiecksnetz|6377397.155,299.1528128|Gauss_Kruger|3500000 0 9 1 0|1
          2056|CH1903+_LV95|CH1903+|6377397.155,299.1528128|Hotine_Oblique_Mercator_Azimuth_Center|2600000 1200000 1 90 7.439583333333333 46.95240555555556|1
          3857|WGS_1984_Web_Mercator_Auxiliary_Sphere|WGS_1984|6378137.0,298.257223563|Mercator_Auxiliary_Sphere|0|1
          2039|Israel_TM_Grid|Israel||Transverse_Mercator|219529.584 626907.39 35.2045169444444 1.0000067 31.7343936111111|1
          5179|KGD2002_Unified_Coordinate_System|KGD2002||Transverse_Mercator|1000000 2000000 127.5 0.9996 38|1
          5179|Korea_2000_Korea_Unified_Coordinate_System|Korea_2000||Transverse_Mercator|1000000 2000000 127.5 0.9996 38|1
          2180|ETRF2000-PL_CS92|ETRF2000_Poland||Transverse_Mercator|500000 -5300000 19 0.9993 0|1
          5514|S-JTSK_Krovak_East_North|S_JTSK|6377397.155,299.1528128|Krovak|78.5 0.9999 30.28813975277778 24.83333333333333 49.5 -1 1 90|1
          3740|NAD_1983_HARN_UTM_Zone_10N|North_American_1983_HARN||Transverse_Mercator|500000 0 -123 0.9996 0|1
          0|Israel_TM_Grid|Atlantis||Transverse_Mercator|219529.584 626907.39 35.2045169444444 1.0000067 31.7343936111111|1
          0|ETRS_1989_UTM_Zone_33N|ETRS_1989||Transverse_Mercator|512345 0 15 0.9996 0|1
          """)
  void matchesEsriTextByWhatItDefines(
      int srid,
      String name,
      String datum,
      String ellipsoid,
      String method,
      String values,
      String unit) {
    String parameters = values.replaceAll("(\\S+) ?", "PARAMETER[\"p\",$1],");
    String wkt =
        "PROJCS[\"%s\",%s,PROJECTION[\"%s\"],%sUNIT[\"u\",%s]]"
            .formatted(name, esriGeographic(datum, datum, ellipsoid), method, parameters, unit);

    assertThat(SridNames.ofWkt(wkt).orElse(0)).isEqualTo(srid);
  }

  @ParameterizedTest
  @CsvSource({
    "4269,North_American_1983",
    "4258,ETRS_1989",
    "4283,GDA_1994",
    "4674,SIRGAS_2000",
    "6668,JGD_2011",
    "4141,Israel",
    "0,Atlantis"
  })
  void tellsGeographicSystemsApartByTheirDatum(int srid, String datum) {
    assertThat(SridNames.ofWkt(esriGeographic(datum, datum, null)).orElse(0)).isEqualTo(srid);
  }

  @Test
  void readsWkt2WithOrWithoutACode() {
    String wkt =
        """
        PROJCRS["ETRS89 / UTM zone 32N",BASEGEOGCRS["ETRS89",ENSEMBLE["European Terrestrial Reference System 1989 ensemble",
        ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]],ID["EPSG",4258]],
        CONVERSION["UTM zone 32N",METHOD["Transverse Mercator",ID["EPSG",9807]],PARAMETER["Longitude of natural origin",9],
        PARAMETER["Scale factor at natural origin",0.9996],PARAMETER["False easting",500000]],
        CS[Cartesian,2],AXIS["(E)",east,LENGTHUNIT["metre",1]]%s]
        """;

    assertThat(SridNames.ofWkt(wkt.formatted(""))).contains(25832);
    assertThat(SridNames.ofWkt(wkt.formatted(",ID[\"EPSG\",3044]"))).contains(3044);
    assertThat(
            SridNames.ofWkt(
                "COMPOUNDCRS[\"c\"," + wkt.formatted("") + ",VERTCRS[\"v\"],ID[\"EPSG\",5555]]"))
        .contains(25832);
    assertThat(SridNames.ofWkt("PROJCRS[\"cut")).isEmpty();
  }
}
