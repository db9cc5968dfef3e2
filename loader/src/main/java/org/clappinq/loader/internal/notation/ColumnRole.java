package org.clappinq.loader.internal.notation;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clappinq.loader.shared.Axis;
import org.jspecify.annotations.Nullable;

/**
 * What a column's name says about positions.
 *
 * @param word the word that gives it its kind
 * @param rest the name's other words
 */
public record ColumnRole(Kind kind, String word, List<String> rest) {
  /** The meanings of words. Of a name that has several, the first here counts. */
  public enum Kind {
    LAT_LON(null, "latlon|latlng|latlong|geopoint|yx"),
    LON_LAT(null, "lonlat|lnglat|longlat|xy|经纬度|經緯度"),
    LATITUDE(
        Axis.Y,
        "lat|lati|latt|latd|breitengrad|breedtegraad|leveysaste|breddegrad|breddgrad|szelesseg"
            + "|enlem|lintang|vido|platuma|laiuskraad|широта|ширина|緯度|纬度|[北南][緯纬]|위도"
            + "|ละติจูด|العرض|רוחב|अक्षांश"),
    LONGITUDE(
        Axis.X,
        "lon|long|lng|longi|lngd|lond|longd|langengrad|laengengrad|lengtegraad|pituusaste"
            + "|lengdegrad|længdegrad|langdgrad|hosszusag|boylam|bujur|kinhdo|ilguma|pikkuskraad"
            + "|долгота|довгота|дължина|経度|经度|經度|[東东西][経经經]|경도|ลองจิจูด|الطول|אורך|देशांतर"),
    EASTING(Axis.X, "eastings?|east|rechtswert|ostwert|ost|øst|oost|este|est|ita"),
    NORTHING(Axis.Y, "northings?|north|hochwert|nordwert|nord|noord|norte|pohjoinen"),
    X(Axis.X, "x|х"),
    Y(Axis.Y, "y|у"),
    E(Axis.X, "e"),
    N(Axis.Y, "n"),
    /** Words for latitude that also mean the width of a thing. */
    WIDTH(
        Axis.Y,
        "breite|breedte|bredde|bredd|leveys|laius|platums|szerokosc|sirka|sirina|πλατος|عرض"),
    /** Words for longitude that also mean the length of a thing. */
    LENGTH(
        Axis.X,
        "lange|laenge|lengte|lengde|længde|langd|pituus|pikkus|garums|długosc|dlugosc|delka|dlzka"
            + "|duzina|duljina|dolzina|μηκος|طول"),
    /** Some position, with no word on the order of its coordinates. */
    POSITION(
        null,
        "(geo)?(locati?on|[ck]o?ord[a-z]*|position|posicion|posizione|point|punkt|locali[sz]a[a-z]*)"
            + "|gps|geo|ubicacion|standort|sijainti|locatie|wspołrzedne|координаты|座標|坐标|좌표"),
    NONE(null, "");

    /** The one coordinate that such a column holds, if it holds just one. */
    public final @Nullable Axis axis;

    private final Pattern words;

    Kind(@Nullable Axis axis, String words) {
      this.axis = axis;
      this.words = Pattern.compile(words);
    }

    private boolean has(String word) {
      return words.matcher(word).matches();
    }
  }

  /** Words that say how a position is written, not whose it is. */
  private static final Pattern FILLER =
      Pattern.compile(
          "gps|geo|wgs|84|epsg|4326|dd|dms|dec|decimal|deg|degrees?|grad|grados|graus|in|of|de|pos"
              + "|position|point|location|geometry|[ck]o?ord[a-z]*|geogra[a-z]*|zemepisna"
              + "|γεωγραφικο|خط|קו|座標|坐标|좌표|x|y|m");

  private static final Pattern DERIVED =
      Pattern.compile(
          "err(or)?|accuracy|accel|std(d?ev)?|sigma|delta|diff|offset|uncertainty|precision|span");

  private static final Pattern ALONG_X = Pattern.compile("e|w|east|west|este?|o[eu]?v?este?");
  private static final Pattern ALONG_Y = Pattern.compile("n|north|south|nord|norte|su[dlr]");

  /** A cell that holds a coordinate is data, even if it labels it. */
  private static final Pattern FRACTION = Pattern.compile("\\d[.,]\\d");

  private static final int LONGEST = 100;
  private static final ColumnRole NO_ROLE = new ColumnRole(Kind.NONE, "", List.of());

  /** Reads a name. */
  public static ColumnRole of(String name) {
    boolean wordy =
        name.length() <= LONGEST
            && name.chars().anyMatch(Character::isLetter)
            && !FRACTION.matcher(name).find();
    List<String> words = wordy ? NameWords.of(name) : List.of();
    int y = indexOf(words, Kind.LATITUDE);
    int x = indexOf(words, Kind.LONGITUDE);
    boolean byLetters = x < 0 && y < 0;
    if (byLetters) {
      x = words.indexOf("x");
      y = words.indexOf("y");
    }
    if (x >= 0 && y >= 0) {
      return new ColumnRole(
          y < x ? Kind.LAT_LON : Kind.LON_LAT, byLetters && x < y ? "xy" : "", List.of());
    }
    for (Kind kind : Kind.values()) {
      int at = indexOf(words, kind);
      if (at >= 0) {
        return new ColumnRole(
            kind, words.get(at), words.stream().filter(word -> !kind.has(word)).toList());
      }
    }
    return NO_ROLE;
  }

  /** Returns the words that say whose position it is, as "start" does in start_lat. */
  public List<String> owner() {
    Pattern direction = kind.axis == Axis.X ? ALONG_X : ALONG_Y;
    return rest.stream()
        .filter(other -> !FILLER.matcher(other).matches() && !direction.matcher(other).matches())
        .toList();
  }

  /** Returns whether the name may be that of a coordinate's error or change, as lat_err is. */
  public boolean isDerived() {
    return rest.stream().anyMatch(DERIVED.asMatchPredicate());
  }

  /** Returns whether the name can only mean a longitude or a latitude. */
  public boolean isAngle() {
    return kind == Kind.LONGITUDE || kind == Kind.LATITUDE;
  }

  /** Returns whether the name means a longitude or a latitude, or else the size of a thing. */
  public boolean isAngleOrSize() {
    return kind == Kind.LENGTH || kind == Kind.WIDTH;
  }

  /** Returns whether the text has a word for latitude that only the right code page can give. */
  public static boolean mentionsLatitude(String text) {
    return NameWords.of(text).stream()
        .anyMatch(word -> word.charAt(0) >= 128 && Kind.LATITUDE.has(word));
  }

  private static int indexOf(List<String> words, Kind kind) {
    return IntStream.range(0, words.size())
        .filter(i -> kind.has(words.get(i)))
        .findFirst()
        .orElse(-1);
  }
}
