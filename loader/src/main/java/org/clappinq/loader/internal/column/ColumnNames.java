package org.clappinq.loader.internal.column;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Printable;
import org.h2.util.ParserUtil;

/** Turns a file's column names into distinct SQL names that need no quotes. */
public final class ColumnNames {
  private static final int LONGEST = 100;
  private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{Mn}\\p{Mc}\\p{Nd}_]+");
  private static final Pattern EDGES = Pattern.compile("^[_\\p{M}]+|_+$");

  /**
   * The columns that a load adds, and those that the functions and the commands put beside them.
   */
  private static final Set<String> OURS =
      Set.of(
          "PK",
          "THE_GEOM",
          "KNN_DISTANCE",
          "KNN_RANK",
          "KNN_CONFIDENCE",
          "KNOWN_RADIUS",
          "QUERY_ID",
          "FIX");

  private ColumnNames() {}

  /** Returns the safe names, and tells of those that a user would not foresee. */
  public static List<String> of(List<String> originals, Consumer<String> notices) {
    List<String> plain = originals.stream().map(ColumnNames::plain).toList();
    Set<String> spokenFor = new HashSet<>(plain);
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    for (String wish : plain) {
      String base = allowed(wish, names.size() + 1);
      String name = base;
      // A name made up here yields to a column that has it in the file.
      for (int n = 2;
          taken.contains(name) || (!name.equals(wish) && spokenFor.contains(name));
          n++) {
        name = base + (base.endsWith("_") ? "" : "_") + n;
      }
      if (!name.equals(wish) && !wish.isEmpty()) {
        changes.add(Printable.brief(originals.get(names.size())) + " is " + name);
      }
      taken.add(name);
      names.add(name);
    }
    if (!changes.isEmpty()) {
      notices.accept("Renamed columns: " + String.join(", ", changes) + ".");
    }
    return names;
  }

  private static String plain(String original) {
    String name = Normalizer.normalize(original, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    name = name.substring(0, Math.min(name.length(), LONGEST));
    return EDGES.matcher(UNSAFE.matcher(name).replaceAll("_")).replaceAll("");
  }

  private static String allowed(String name, int position) {
    if (name.isEmpty()) {
      return "COLUMN_" + position;
    }
    if (!Character.isLetter(name.codePointAt(0))) {
      return "COLUMN_" + name;
    }
    boolean keyword = ParserUtil.getTokenType(name, false, true) != ParserUtil.IDENTIFIER;
    return keyword || OURS.contains(name) ? name + "_" : name;
  }
}
