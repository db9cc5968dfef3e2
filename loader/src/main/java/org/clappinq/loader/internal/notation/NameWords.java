package org.clappinq.loader.internal.notation;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits a column's name into words, in lower case and without accents. */
public final class NameWords {
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]");
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})|[^\\p{L}\\p{M}\\d]+");

  /** Words that are glued to others, as in decimallatitude, gpslat, latmin and 中心緯度. */
  private static final Pattern GLUED =
      Pattern.compile(
          "(lat+itud|long[it]+ud)(?:ine|e|a)?s?|经纬度|經緯度|[緯纬経经經]度|[위경]도|座標|坐标|좌표"
              + "|\\b(?:gps|geo|wgs|pos|point|stop|site|[xy](?=l))(?=(?:lat|long?|lng|x|y)\\b)"
              + "|\\b(?:lat|long?|lng|x|y)(?=(?:dd|deg|dec|wgs|pos|[ck]o?ord[a-z]*)\\b)"
              + "|\\b(?:lat|long?+|lng)(?=(?:m|s|min|sec|ns|ew|dir|ref|hem)\\b)"
              + "|(?<=coord)[xy]\\b");

  private NameWords() {}

  /** Returns the words, with each spelling of latitude and longitude as lat and lon. */
  public static List<String> of(String name) {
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
    return Stream.of(split.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
  }
}
