package org.clappinq.loader.internal.position;

import java.util.Set;
import java.util.stream.Stream;
import org.clappinq.loader.shared.Axis;

/**
 * Columns that may be a table's position, and what speaks for them.
 *
 * @param flaws the ways in which two names are not of one family
 */
public record Claim(
    PositionColumns columns,
    Naming naming,
    Set<Flaw> flaws,
    SampledSites survey,
    CoordinateLikeness likeness) {
  /** A sign that two columns were not named together. */
  enum Flaw {
    /** As lat and gps_lon. */
    OTHER_WORDS,
    /** As lat and longitude, or x and northing. */
    OTHER_FORM,
    /** As X and y. */
    OTHER_CASE,
    /** The word "long", which is also an adjective. */
    VAGUE
  }

  static Claim of(PositionColumns columns, Naming naming, Set<Flaw> flaws, TableSample table) {
    SampledSites survey = new SampledSites(columns, table.data());
    CoordinateLikeness likeness =
        naming == Naming.SHAPES ? CoordinateLikeness.FINE : CoordinateLikeness.of(survey);
    if (naming == Naming.LENGTH_WIDTH
        && (likeness != CoordinateLikeness.FINE || !survey.fitsDegrees())) {
      return new Claim(columns, Naming.OWNED_X_Y, flaws, survey, likeness);
    }
    // Under an explicit name, few decimals are just few decimals.
    boolean excused = naming.isExplicit() && likeness == CoordinateLikeness.ROUGH;
    return new Claim(columns, naming, flaws, survey, excused ? CoordinateLikeness.FINE : likeness);
  }

  /**
   * Returns whether this is plainly the likelier position: better by its names or by its values,
   * and worse by neither. Where names and values pull apart, neither claim wins.
   */
  boolean beats(Claim other) {
    if (naming == Naming.NONE) {
      return false;
    }
    if (other.likeness == CoordinateLikeness.COUNTED
        && likeness.compareTo(CoordinateLikeness.ROUGH) >= 0) {
      return true;
    }
    int byNames = naming.rank - other.naming.rank;
    int byValues = likeness.compareTo(other.likeness);
    if (byNames == 0 && !sharesColumnWith(other)) {
      // Two whole pairs that are named as well as each other: a decimal more proves nothing.
      return byValues >= 2 && !(other.naming.isExplicit() && other.flaws.isEmpty());
    }
    if (byNames == 0) {
      byNames = (other.flaws.containsAll(flaws) ? 1 : 0) - (flaws.containsAll(other.flaws) ? 1 : 0);
    }
    return byNames >= 0 && byValues >= 0 && byNames + byValues > 0;
  }

  private boolean sharesColumnWith(Claim other) {
    return Stream.of(Axis.values())
        .anyMatch(axis -> columns.column(axis) == other.columns.column(axis));
  }

  /** Returns whether both give the same places, so that the choice between them is no risk. */
  boolean agreesWith(Claim other) {
    return survey.overlaps(other.survey) && survey.agreesWith(other.survey);
  }
}
