package org.clappinq.loader.internal.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.clappinq.loader.internal.notation.ColumnRole;
import org.clappinq.loader.shared.Printable;
import org.clappinq.loader.shared.Reading;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Guesses the legacy code page of a text. Mozilla's detector is made for prose and knows one Latin
 * page only, whereas a table may hold a few names. So it gets a vote, beside a check of which page
 * turns the bytes into words of one language.
 */
public final class CodePages {
  private static final int SAMPLE = 1 << 15;
  private static final int LONGEST_RUN = 200;
  private static final double VOTE = 0.15;

  /** One letter must not outweigh a mixture of western names, or Succès would be Succčs. */
  private static final double ONE_LETTER = 0.97;

  private static final double PLAUSIBLE = 0.6;
  private static final String SYMBOLS = "°’‘“”„–—…«»€£®©™·×§´ºª²½\u00A0\u00AD№";
  private static final Pattern WORD = Pattern.compile("\\p{L}*[\\p{L}&&[^\\p{ASCII}]]\\p{L}*");

  /** The letters beyond ASCII that one language writes in one page. */
  private record Language(Charset charset, double weight, IntPredicate letters) {}

  /** In the order in which ties are broken. */
  private static final List<Language> LANGUAGES = new ArrayList<>();

  static {
    String[] western = {
      "äöüßé", "åäöéšž", "æøåé", "àâçéèêëîïôùûœ", "áéíóúñüçàèòï", "áàâãçéêíóôõú", "àèéìòù"
    };
    alphabets("windows-1252", 1, western);
    // Icelandic's own letters share their bytes with those of Turkish, which is far more common.
    alphabets("windows-1252", 0.99, "áðéíóúýþæö");
    alphabets("windows-1252", 0.98, String.join("", western));
    alphabets(
        "windows-1250",
        1,
        "ąćęłńóśźż",
        "áčďéěíňóřšťúůýž",
        "áäčďéíĺľňóôšťúýž",
        "áéíóöőúüű",
        "ăâîşţ",
        "čćđšž");
    alphabets("windows-1254", 1, "çğıöşüâİ");
    alphabets("windows-1257", 0.99, "ąčęėįšųūž", "āčēģīķļņšūž");
    alphabets("ISO-8859-2", 0.99, "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "čćđšž");
    alphabets("IBM850", 0.92, western);
    alphabets("x-MacRoman", 0.92, western);
    rows("x-windows-949", 1, 0xB0, 0xC8);
    rows("windows-31j", 0.99, 0x81, 0x98);
    rows("GB18030", 0.99, 0xB0, 0xD7);
    rows("x-windows-950", 0.96, 0xA4, 0xC6);
    rows("EUC-JP", 0.95, 0xA4, 0xCF);
    String cyrillic = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґјљњћђў";
    alphabets("windows-1251", 0.98, cyrillic);
    alphabets("windows-1253", 0.96, "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊ");
    alphabets("KOI8-R", 0.94, cyrillic);
    alphabets("IBM866", 0.94, cyrillic);
    script("windows-1256", 0.94, Character.UnicodeScript.ARABIC);
    script("windows-1255", 0.92, Character.UnicodeScript.HEBREW);
    script("x-windows-874", 0.9, Character.UnicodeScript.THAI);
  }

  private CodePages() {}

  private static void alphabets(String page, double weight, String... alphabets) {
    for (String alphabet : alphabets) {
      String letters = alphabet + alphabet.toUpperCase(Locale.ROOT);
      add(page, weight, c -> letters.indexOf(c) >= 0);
    }
  }

  private static void script(String page, double weight, Character.UnicodeScript script) {
    add(page, weight, c -> Character.UnicodeScript.of(c) == script);
  }

  /** East Asian pages keep their everyday characters together, in a range of first bytes. */
  private static void rows(String page, double weight, int first, int last) {
    add(
        page,
        weight,
        c -> {
          byte[] bytes = Character.toString(c).getBytes(Charset.forName(page));
          int row = bytes[0] & 0xFF;
          boolean punctuation = Character.UnicodeScript.of(c) == Character.UnicodeScript.COMMON;
          return bytes.length == 2 && (punctuation || (row >= first && row <= last));
        });
  }

  private static void add(String page, double weight, IntPredicate letters) {
    if (Charset.isSupported(page)) {
      LANGUAGES.add(new Language(Charset.forName(page), weight, letters));
    }
  }

  /** Returns the likeliest page of a text that is not UTF-8. */
  public static Encoding guess(InputStream text, Reading reading) throws IOException {
    byte[] sample = wordsBeyondAscii(text);
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    Charset vote = Encoding.labelled(Objects.toString(detector.getDetectedCharset())).orElse(null);
    String western = new String(sample, Charset.forName("windows-1252"));
    Charset best = null;
    double bestScore = PLAUSIBLE;
    for (Language language : LANGUAGES) {
      String words = new String(sample, language.charset);
      // The detector answers windows-1252 for any Latin text, so that vote says nothing.
      boolean voted = language.charset.equals(vote) && !language.charset.name().endsWith("1252");
      boolean central = language.charset.name().matches("windows-1250|ISO-8859-2");
      double weight =
          central && differsInOneLetter(words, western)
              ? Math.min(language.weight, ONE_LETTER)
              : language.weight;
      double score = weight * plausibility(words, language) + (voted ? VOTE : 0);
      score +=
          ColumnRole.mentionsLatitude(words.substring(0, Math.min(words.length(), 1000))) ? 1 : 0;
      if (score > bestScore) {
        best = language.charset;
        bestScore = score;
      }
    }
    if (best == null) {
      throw reading.fault(
          "its text is not UTF-8, and its code page cannot be told. Give it with --encoding, such as --encoding windows-1252");
    }
    Matcher word = WORD.matcher(new String(sample, best));
    String example =
        word.find() && !reading.isTrack() ? ", as in \"" + Printable.brief(word.group()) + '"' : "";
    return new Encoding(best, best.name() + " (guessed" + example + ")");
  }

  /**
   * Collects the words that differ between pages. No page uses a byte below '0' inside a letter.
   */
  private static byte[] wordsBeyondAscii(InputStream text) throws IOException {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    byte[] word = new byte[LONGEST_RUN];
    int length = 0;
    boolean wanted = false;
    for (int b = 0; b >= 0 && sample.size() < SAMPLE; ) {
      b = text.read();
      if (b < '0' || b == ';') {
        if (wanted) {
          sample.write(word, 0, length);
          sample.write(' ');
        }
        length = 0;
        wanted = false;
      } else if (length < word.length) {
        word[length++] = (byte) b;
        wanted |= b >= 128;
      }
    }
    return sample.toByteArray();
  }

  private static boolean differsInOneLetter(String words, String western) {
    return words.length() == western.length()
        && IntStream.range(0, words.length())
                .filter(i -> words.charAt(i) != western.charAt(i))
                .map(words::charAt)
                .distinct()
                .count()
            == 1;
  }

  /** Returns the share of the characters beyond ASCII that are in place in the language. */
  private static double plausibility(String words, Language language) {
    String text = "  " + words + " ";
    double good = 0;
    int all = 0;
    for (int i = 2; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      if (c >= 128) {
        all++;
        good += c == '\uFFFD' ? -3 : isInPlace(text, i, language) ? 1 : 0;
      }
    }
    return good / Math.max(all, 1);
  }

  private static boolean isInPlace(String text, int i, Language language) {
    char c = text.charAt(i);
    char before = text.charAt(i - 1);
    char after = text.charAt(i + 1);
    if (SYMBOLS.indexOf(c) >= 0) {
      boolean insideWord = Character.isLetter(before) && Character.isLetter(after);
      return !insideWord || "’´–\u00A0\u00AD".indexOf(c) >= 0;
    }
    if (!language.letters.test(c) || (Character.isUpperCase(c) && Character.isLowerCase(before))) {
      return false;
    }
    // Accented Latin letters stand among plain ones; the letters of other scripts do not.
    if (Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN) {
      return before < 128 || after < 128 || text.charAt(i - 2) == ' ';
    }
    return !isAsciiLetter(before) && !isAsciiLetter(after) && (before >= 128 || after >= 128);
  }

  private static boolean isAsciiLetter(char c) {
    return c < 128 && Character.isLetter(c);
  }
}
