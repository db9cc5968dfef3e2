package org.clappinq.audit;

/**
 * What one policy cost and disclosed. Lengths are metres on the sphere, else the table's units.
 *
 * @param policy its name on the command line
 * @param requests how many the provider saw
 * @param rowsFetched the rows of all answers
 * @param degraded the requests at which the client could not keep a rule
 * @param trajectoryArea the area to which the known regions confine the trip
 * @param searchShare the part of a cloak that a provider who looks at one request at a time must
 *     search to find the user 9 times in 10, divided by 0.9; 1 means it learnt nothing beyond the
 *     cloak
 * @param tripSearchShare the same for a provider who follows the whole trip
 * @param attackError the mean distance from the user to that provider's best guess, at requests
 * @param momentError the same over all fixes
 * @param startError the same at the first fix
 * @param blindError the mean distance from the user to the cloak's centre
 * @param coverage how often that provider's 90% region held the user; 0.9 if it is calibrated
 * @param caught the requests whose cloak the paper's three attacks narrowed; none for cells
 */
public record AuditFigures(
    String policy,
    int requests,
    long rowsFetched,
    int degraded,
    double trajectoryArea,
    Estimate searchShare,
    Estimate tripSearchShare,
    Estimate attackError,
    double momentError,
    double startError,
    double blindError,
    Estimate coverage,
    Caught caught) {

  /**
   * How many requests each of the paper's attacks narrowed to a part of their cloak.
   *
   * @param overlap by the overlapping rectangle attack
   * @param movementBound by the maximum movement bound attack; 0 without a top speed
   * @param combined by both together
   */
  public record Caught(int overlap, int movementBound, int combined) {
    Caught plus(Caught more) {
      return new Caught(
          overlap + more.overlap, movementBound + more.movementBound, combined + more.combined);
    }
  }
}
