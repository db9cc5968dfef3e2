package org.clappinq.audit.attack;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.clappinq.audit.attack.ProspectMap.Glance;

/**
 * What one guessed path says about a client's secret. A cell that stayed unasked where its least
 * lot was a has a lot below a. So the path goes on unasked to a least lot b with the chance b / a,
 * and a request comes there with the chance 1 - b / a.
 */
final class LotBounds {
  /** Lots are blended between tiles, so nothing is ruled out by a hair. */
  private static final double PLAY = 0.02;

  /** What a step costs that needed a cell, and yet asked for none. */
  private static final double UNPROVEN = 0.3;

  /** The share of a usual step's chance that is left for noise in the fix and in the circle. */
  private static final double NOISE = 0.1;

  /** How far past its bound a least lot may lie for noise to explain a request. */
  private static final double NOISE_REACH = 0.15;

  /** Cells that were passed long ago are forgotten. */
  private static final int KEPT_CELLS = 24;

  private static final int[] NONE = {};

  private int[] cells = NONE;
  private double[] bounds = {};

  /** The opening's lot is at least this; once she has left its shelter, it is just this. */
  private double shelterLot;

  private boolean leftShelter;

  LotBounds copy() {
    LotBounds copy = new LotBounds();
    copy.cells = cells;
    copy.bounds = bounds.clone();
    copy.shelterLot = shelterLot;
    copy.leftShelter = leftShelter;
    return copy;
  }

  /** Notes an opening, which has a lot of its own. */
  void open() {
    shelterLot = 0;
    leftShelter = false;
  }

  /** Returns the chance that a fix sends nothing, and takes it that it did not. */
  double silence(Glance here, SplittableRandom random) {
    if (!leftShelter && here.shelterLot > shelterLot) {
      double lot = shelterLot + random.nextDouble() * (1 - shelterLot);
      leftShelter = lot < here.shelterLot;
      shelterLot = Math.min(lot, here.shelterLot);
    }
    return here.proven && here.shelterLot <= shelterLot ? 1 : unasked(here, NONE);
  }

  /**
   * Returns the chance that a fix asks for just these cells, and takes it that it did.
   *
   * @param usualStep by how much a usual step towards a cell lowers its least lot
   */
  double request(Glance here, int[] asked, double usualStep) {
    double chance = here.proven ? leaveShelter(here, usualStep) : 1;
    for (int cell : asked) {
      double lot = Math.max(0, here.leastLot(cell));
      double bound = bound(cell);
      double noise = lot < Math.min(1, bound + NOISE_REACH) ? NOISE * usualStep : 0;
      chance *= Math.min(1, (Math.max(0, bound - PLAY - lot) + noise) / bound);
    }
    return chance == 0 ? 0 : chance * unasked(here, asked);
  }

  private double leaveShelter(Glance here, double usualStep) {
    double noise = here.shelterLot > 0 ? NOISE * usualStep : 0;
    if (here.shelterLot <= shelterLot) {
      return noise;
    }
    if (leftShelter) {
      return 1;
    }
    double chance = (here.shelterLot - shelterLot) / (1 - shelterLot);
    shelterLot = (shelterLot + here.shelterLot) / 2;
    leftShelter = true;
    return Math.min(1, chance + noise);
  }

  private double unasked(Glance here, int[] except) {
    double chance = 1;
    for (int i = 0; i < here.cells.length; i++) {
      int cell = here.cells[i];
      double lot = Math.max(0, here.leastLots[i]) + PLAY;
      if (lot < 1 && indexOf(except, cell) < 0) {
        double bound = bound(cell);
        chance *= Math.min(1, lot / bound) * (here.leastLots[i] < 0 ? UNPROVEN : 1);
        setBound(cell, Math.min(bound, lot));
      }
    }
    return chance;
  }

  private double bound(int cell) {
    int index = indexOf(cells, cell);
    return index < 0 ? 1 : bounds[index];
  }

  private void setBound(int cell, double bound) {
    int index = indexOf(cells, cell);
    if (index < 0) {
      int from = cells.length < KEPT_CELLS ? 0 : 1;
      int to = cells.length + 1;
      cells = Arrays.copyOfRange(cells, from, to);
      bounds = Arrays.copyOfRange(bounds, from, to);
      index = cells.length - 1;
      cells[index] = cell;
    }
    bounds[index] = bound;
  }

  static int indexOf(int[] cells, int cell) {
    int index = cells.length - 1;
    while (index >= 0 && cells[index] != cell) {
      index--;
    }
    return index;
  }
}
