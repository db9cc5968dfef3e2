package org.clappinq.loader.internal.notation;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clappinq.loader.shared.Axis;
import org.jspecify.annotations.Nullable;

/** Two coordinates in one cell, in the order in which they are written. */
public record OrdinatePair(Ordinate first, Ordinate second) {
  /** From the surest to the least sure, since a comma may be a decimal mark too. */
  private static final List<Pattern> SEPARATORS =
      List.of(
          Pattern.compile("[;/|]"),
          Pattern.compile(",\\s"),
          Pattern.compile("\\s+"),
          Pattern.compile(","),
          Pattern.compile("(?<=[NS])(?=\\d)|(?<=[\\d'\"])(?=[EW])"));

  /** Some portals put the street address before the parentheses. */
  private static final Pattern WRAPPED =
      Pattern.compile("\\(([^()]*)\\)$|^[\\[{](.*)[\\]}]$|^geo:([^;?]*)");

  private static final Pattern LABELLED =
      Pattern.compile("(?i)[\"']?(la|lo|ln)[a-z]*[\"']?\\s*[:=]?\\s*[\"']?([^\"']+)[\"']?");

  /** Returns the pair, or null if the cell is none or can be split in several ways. */
  public static @Nullable OrdinatePair parse(String cell) {
    Matcher wrapped = WRAPPED.matcher(cell.substring(Math.max(0, cell.length() - Numbers.LONGEST)));
    String inner = cell;
    if (wrapped.find()) {
      inner = wrapped.group(wrapped.group(1) != null ? 1 : wrapped.group(2) != null ? 2 : 3);
    }
    String text = Numbers.tidy(inner);
    for (Pattern separator : SEPARATORS) {
      OrdinatePair found = null;
      for (Matcher at = separator.matcher(text); at.find(); ) {
        OrdinatePair pair = of(half(text.substring(0, at.start())), half(text.substring(at.end())));
        if (pair != null && found != null) {
          return null;
        }
        found = pair == null ? found : pair;
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable OrdinatePair of(@Nullable Ordinate first, @Nullable Ordinate second) {
    if (first == null || second == null) {
      return null;
    }
    boolean fits =
        first.axis() == null
            ? second.axis() == null
            : second.axis() != null && second.axis() != first.axis();
    return fits ? new OrdinatePair(first, second) : null;
  }

  private static @Nullable Ordinate half(String text) {
    Matcher labelled = LABELLED.matcher(text.strip());
    if (!labelled.matches()) {
      return Ordinate.parse(text.strip(), Ordinate.NO_GROUPING);
    }
    Ordinate ordinate = Ordinate.parse(labelled.group(2), Ordinate.NO_GROUPING);
    Axis axis = labelled.group(1).toLowerCase(Locale.ROOT).equals("la") ? Axis.Y : Axis.X;
    return ordinate == null ? null : new Ordinate(ordinate.value(), axis, true);
  }
}
