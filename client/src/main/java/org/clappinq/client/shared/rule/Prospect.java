package org.clappinq.client.shared.rule;

import java.util.List;
import org.clappinq.core.Cloak;

/**
 * What a client under {@link org.clappinq.client.Policy#CELLS} does at one position, for any secret
 * that it may have. A secret gives each rectangle a lot, uniform from 0 to 1.
 *
 * @param cells the cells that some secret makes due
 * @param shelterLot with an opening whose lot is at least this, a client that can prove the
 *     neighbours asks for nothing; 1 if no opening shelters her
 */
public record Prospect(List<Nearby> cells, double shelterLot) {
  /**
   * An unknown cell.
   *
   * @param leastLot it is due if its lot is at least this; below 0 where the proof needs it
   */
  public record Nearby(Cloak cell, double leastLot) {}
}
