package org.clappinq.loader.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a column's name says about positions.
 *
 * @param qualifier the words that say whose position it is, as "start" does in start_lat
 */
record ColumnRole(Kind kind, String qualifier) {
  /**
   * The words are in lower case and without accents. Where a name has several, the first counts.
   */
  enum Kind {
    LAT_LON("latlon|latlng|latlong|latitudelongitude|geopoint|yx"),
    LON_LAT("lonlat|lnglat|longlat|longitudelatitude|xy|经纬度|經緯度"),
    LATITUDE(
        "lat|lati|latt|latd|latitude|breitengrad|breedtegraad|leveysaste|breddegrad|breddgrad"
            + "|szelesseg|enlem|lintang|vido|platuma|laiuskraad|широта|ширина|緯度|纬度|위도|ละติจูด|العرض|רוחב"),
    LONGITUDE(
        "lon|long|lng|longi|lngd|lond|longd|longitude|langengrad|laengengrad|lengtegraad|pituusaste|lengdegrad"
            + "|længdegrad|langdgrad|hosszusag|boylam|bujur|kinhdo|ilguma|pikkuskraad|долгота|довгота|дължина"
            + "|経度|经度|經度|경도|ลองจิจูด|الطول|אורך"),
    EASTING("x|easting|eastings|east|rechtswert|ostwert|ost|øst|este|ita|e"),
    NORTHING("y|northing|northings|north|hochwert|nordwert|nord|norte|pohjoinen|n"),
    /** Words for latitude that also mean the width of a thing. */
    WIDTH("breite|breedte|bredde|bredd|leveys|szerokosc|sirka|sirina|πλατος"),
    /** Words for longitude that also mean the length of a thing. */
    LENGTH(
        "lange|laenge|lengte|lengde|længde|langd|pituus|długosc|dlugosc|delka|dlzka|duzina|μηκος"),
    /** Some position, with no word on the order of its coordinates. */
    POSITION(
        "(geo)?(locati?on|[ck]o?ord[a-z]*|position|posicion|posizione|point|punkt|locali[sz]a[a-z]*)|gps|geo"
            + "|ubicacion|standort|sijainti|locatie|wspołrzedne|координаты|座標|坐标|좌표"),
    NONE("");

    private final Pattern words;

    Kind(String words) {
      this.words = Pattern.compile(words);
    }
  }

  /** Words that say how a position is written, not whose it is. */
  private static final Pattern FILLER =
      Pattern.compile(
          "gps|geo|wgs|84|epsg|4326|dd|dms|dec|decimal|deg|degrees?|grad|in|of|de|pos|position|point|location|geometry"
              + "|[ck]o?ord[a-z]*|geogra[a-z]*|zemepisna|γεωγραφικο|خط|קו|座標|坐标|좌표|[xynewsm]|2|d");

  /** Splits off the words that are glued to others, as in decimallatitude, gpslat and 中心緯度. */
  private static final Pattern GLUED =
      Pattern.compile(
          "(lat+itud|long[it]+ud)(?:ine|e|a)?s?|经纬度|經緯度|[緯纬経经經]度|[위경]도|座標|坐标|좌표"
              + "|\\b(?:gps|geo|wgs|pos|point|stop|site|[xy](?=l))(?=(?:lat|long?|lng|x|y)\\b)"
              + "|\\b(?:lat|long?|lng|x|y)(?=(?:dd|deg|dec|wgs|pos|[ck]o?ord[a-z]*)\\b)"
              + "|(?<=coord)[xy]\\b");

  private static final Pattern BOUNDARY =
      Pattern.compile(
          "(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})|[^\\p{L}\\p{M}\\d]+");
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]");

  /** A cell that holds a coordinate is data, even if it labels it. */
  private static final Pattern FRACTION = Pattern.compile("\\d[.,]\\d");

  private static final int LONGEST = 100;

  static ColumnRole of(String name) {
    if (name.length() > LONGEST
        || name.chars().noneMatch(Character::isLetter)
        || FRACTION.matcher(name).find()) {
      return new ColumnRole(Kind.NONE, "");
    }
    List<String> words = words(name);
    int latitude = indexOf(words, Kind.LATITUDE);
    int longitude = indexOf(words, Kind.LONGITUDE);
    if (latitude >= 0 && longitude >= 0) {
      return new ColumnRole(latitude < longitude ? Kind.LAT_LON : Kind.LON_LAT, "");
    }
    if (words.containsAll(List.of("x", "y")) && latitude < 0 && longitude < 0) {
      return new ColumnRole(
          words.indexOf("y") < words.indexOf("x") ? Kind.LAT_LON : Kind.LON_LAT, "");
    }
    for (Kind kind : Kind.values()) {
      if (indexOf(words, kind) >= 0) {
        return new ColumnRole(
            kind,
            words.stream()
                .filter(
                    word -> !kind.words.matcher(word).matches() && !FILLER.matcher(word).matches())
                .collect(Collectors.joining(" ")));
      }
    }
    return new ColumnRole(Kind.NONE, "");
  }

  /** Returns whether the text has a word for latitude that only the right code page can give. */
  static boolean mentionsLatitude(String text) {
    return words(text).stream()
        .anyMatch(word -> word.charAt(0) >= 128 && Kind.LATITUDE.words.matcher(word).matches());
  }

  /** Splits a name into words, in lower case and without accents. */
  static List<String> words(String name) {
    String plain = ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    String spaced =
        BOUNDARY
            .matcher(Normalizer.normalize(plain, Normalizer.Form.NFC))
            .replaceAll(" ")
            .toLowerCase(Locale.ROOT)
            .replace('ı', 'i')
            .replace("vi đo", "vido")
            .replace("kinh đo", "kinhdo")
            .replace("geo point", "geopoint");
    String split =
        GLUED
            .matcher(spaced)
            .replaceAll(
                found ->
                    found.group(1) == null
                        ? " $0 "
                        : found.group(1).startsWith("la") ? " lat " : " lon ");
    List<String> words = new ArrayList<>(List.of(split.split(" ", -1)));
    words.removeIf(String::isEmpty);
    return words;
  }

  private static int indexOf(List<String> words, Kind kind) {
    for (int i = 0; i < words.size(); i++) {
      if (kind.words.matcher(words.get(i)).matches()) {
        return i;
      }
    }
    return -1;
  }
}
