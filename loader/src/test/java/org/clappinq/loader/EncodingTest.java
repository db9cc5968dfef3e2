package org.clappinq.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clappinq.loader.Parsed.assertRefused;
import static org.clappinq.loader.Parsed.bytes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.clappinq.core.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UTF-8|Café 東京 😀
          UTF-16|Café 東京 😀
          UTF-16LE|Café 東京 😀
          UTF-16BE|Café 東京 😀
          x-UTF-16LE-BOM|Москва
          X-UTF-32LE-BOM|Café
          windows-1252|Café
          windows-1252|Pääposti
          windows-1252|Pääposti Café Succès
          windows-1252|Pääposti Crème Smørrebrød
          windows-1254|Kadıköy
          windows-1252|Straße der Müller
          windows-1252|L’Œuf à 5 €
          windows-1252|São João
          windows-1252|Peñón de Ibáñez
          windows-1252|Ærø Søndergård
          windows-1252|Þingvellir Reykjavík
          windows-1252|Città Zürich Åre Nîmes Ávila
          windows-1252|Töölö 25 m²
          windows-1250|Łódź Wrocław
          windows-1250|Český Krumlov Třebíč Plzeň
          windows-1250|Győr Hódmezővásárhely Fűzfő
          ISO-8859-2|Śląsk Częstochowa
          windows-1254|Beşiktaş Kadıköy İstanbul
          windows-1257|Šiauliai Klaipėda Panevėžys
          IBM850|Müller Bäckerei Köln
          x-MacRoman|Müller Bäckerei Köln
          windows-1251|Москва
          windows-1251|Аптека на Тверской улице
          KOI8-R|Аптека на Тверской улице
          IBM866|Аптека на Тверской улице
          windows-1253|Αθήνα Πλατεία Συντάγματος
          windows-1255|תל אביב ירושלים חיפה באר שבע
          windows-1256|مطعم القاهرة الجديدة
          x-windows-874|กรุงเทพมหานคร เชียงใหม่
          windows-31j|東京駅
          windows-31j|新宿のカフェ①
          EUC-JP|新宿のカフェとレストラン
          GBK|北京市朝阳区图书馆
          Big5|臺北市立圖書館總館
          x-windows-949|서울특별시 도서관
          """)
  void readsANameInTheEncodingOfItsLanguage(String charset, String name) throws IOException {
    byte[] file =
        ("name,lon,lat\nPlain,24.8,60.2\n" + name + ",24.9,60.1\n")
            .getBytes(Charset.forName(charset));

    assertThat(Parsed.of(bytes(file)).column("NAME")).containsExactly("Plain", name);
  }

  @Test
  void theFirstAccentMayComeLate() throws IOException {
    String file = "name,lon,lat\n" + "Plain,24.8,60.2\n".repeat(20_000) + "Café,24.9,60.1\n";

    Parsed parsed = Parsed.of(bytes(file.getBytes(ISO_8859_1)));

    assertThat(parsed.column("NAME")).endsWith("Café");
    assertThat(parsed.detected).contains("windows-1252 (guessed, as in \"Café\")");
  }

  @Test
  void aDegreeSignAloneIsEnough() throws IOException {
    assertThat(Parsed.of(bytes("lat;lon\n60°30'N;24°45'E\n".getBytes(ISO_8859_1))).positions)
        .containsExactly(new Position(24.75, 60.5));
  }

  @Test
  void aStrayByteInUtf8IsReportedWithItsLine() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write("name,lon,lat\nPääposti Töölö,24.8,60.2\n".getBytes(UTF_8));
    file.write("Café,24.9,60.1\n".getBytes(ISO_8859_1));

    assertRefused(bytes(file.toByteArray()), "line 3", "UTF-8", "--encoding");
  }

  @Test
  void aGivenEncodingIsUsedAndChecked() throws IOException {
    byte[] file = "name,lon,lat\nCafé,24.9,60.1\n".getBytes(ISO_8859_1);

    assertThat(Parsed.of(bytes(file).encoding(Charset.forName("windows-1251"))).column("NAME"))
        .containsExactly("Cafй");
    assertRefused(bytes(file).encoding(UTF_8), "line 2");
  }

  @Test
  void joinsAccentsThatAreStoredApart() throws IOException {
    assertThat(Parsed.of("name,lon,lat\nCafe\u0301,24.9,60.1\n").column("NAME"))
        .containsExactly("Caf\u00E9");
  }

  @Test
  void namesTheLineOfABadByteAfterMuchPlainText() {
    byte[] text =
        ("lon,lat,name\n" + "4.8,45.7,Mill\n".repeat(20_000) + "4.8,45.7,ééé?\n").getBytes(UTF_8);
    text[text.length - 2] = (byte) 0xE9;

    assertRefused(bytes(text), "line 20002", "--encoding");
  }
}
