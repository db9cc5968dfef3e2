package org.clappinq.loader.shared;

/** An input's SRID, and how sure it is. */
public record Reference(int srid, Basis basis) {
  /** The SRID of GPS positions. */
  public static final int WGS84 = 4326;

  /** Longitude and latitude, by the format's rule or the columns' names. */
  public static final Reference LON_LAT = new Reference(WGS84, Basis.IMPLIED);

  /** Numbers that look like degrees. */
  public static final Reference LIKE_DEGREES = new Reference(WGS84, Basis.GUESSED);

  /** Numbers that tell nothing. */
  public static final Reference UNKNOWN = new Reference(0, Basis.GUESSED);

  /** Where an SRID comes from. */
  public enum Basis {
    /** The file names it. */
    STATED,
    /** It follows from the format or the header. */
    IMPLIED,
    /** Only the values speak for it. */
    GUESSED
  }

  /** Returns the reference of a file that names its SRID. */
  public static Reference stated(int srid) {
    return new Reference(srid, Basis.STATED);
  }
}
