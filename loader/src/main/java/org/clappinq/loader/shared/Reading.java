package org.clappinq.loader.shared;

import org.clappinq.loader.InputException;
import org.clappinq.loader.LoadListener;
import org.jspecify.annotations.Nullable;

/**
 * One reading of one input: what it is for, and how to tell the user about it. A track's content is
 * a person's whereabouts, so it enters a message only through {@link #badRow} and {@link
 * #malformed}, which leave it out.
 *
 * @param name what messages call the input
 * @param trackSrid the SRID of the table that a track is read for; null when places are read
 */
public record Reading(
    String name, Hints hints, @Nullable Integer trackSrid, LoadListener listener) {
  /** Returns whether fixes are wanted rather than places. */
  public boolean isTrack() {
    return trackSrid != null;
  }

  /** Returns the reading of one file of an archive or a shapefile. */
  public Reading named(String other) {
    return new Reading(Printable.line(other), hints, trackSrid, listener);
  }

  /** Returns the SRID that an input is read in. A track that says none is in its table's. */
  public int sridOf(Reference reference) {
    Integer given = hints.srid();
    if (given != null) {
      return given;
    }
    boolean unsaid = reference.basis() == Reference.Basis.GUESSED;
    return trackSrid != null && unsaid && (trackSrid == 0 || reference.srid() == 0)
        ? trackSrid
        : reference.srid();
  }

  /** Returns a reading for a trial, whose notices nobody hears. */
  public Reading unheard() {
    return new Reading(name, hints, trackSrid, new LoadListener() {});
  }

  /** Tells the user something that does not stop the reading. */
  public void notice(String message) {
    listener.notice(message);
  }

  /** Describes a fault of the whole input. */
  public InputException fault(String problem) {
    return new InputException(name + ": " + problem);
  }

  /** Describes a fault at a place such as "line 3", past which nothing can be read. */
  public InputException fault(String place, String problem) {
    return new InputException(name + ", " + place + ": " + problem);
  }

  /** Describes broken syntax in a parser's own words, which may quote the input. */
  public InputException malformed(String place, String format, @Nullable String words) {
    String detail = isTrack() || words == null ? "" : " (" + Printable.line(words).strip() + ")";
    return fault(
        place, "this is not valid " + format + detail + ". Mend the file or export it again");
  }

  /** Describes a binary file that does not hold together. */
  public InputException damaged(String format) {
    return new DamagedFileException(
        name + ": the " + format + " is damaged or cut short. Download or export it again");
  }

  /** Describes something, such as "a cell", that has more of a unit than the limit allows. */
  public InputException pastLimit(String thing, long limit, String unit) {
    return fault(thing + " has more than the limit of " + Printable.count(limit, unit));
  }

  /** Describes a wrong row; the problem is worded to follow the value, as "is not a number" is. */
  public BadRowException badRow(String place, @Nullable String value, String problem) {
    String subject =
        value == null ? "" : isTrack() ? "the value " : '"' + Printable.brief(value) + "\" ";
    return new BadRowException(name + ", " + place + ": " + subject + problem);
  }
}
