package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.clappinq.audit.attack.Frame.Box;

/** A weighted population of rovers, which remembers where its ancestors were. */
final class Swarm {
  /** With fewer survivors the trail counts as lost. */
  private static final double FEWEST_SURVIVORS = 15;

  /** As a share of the mean weight. Such rovers have strayed to where tiles are dear. */
  private static final double NEGLIGIBLE = 0.003;

  private static final int WIDTH_SAMPLE = 64;

  private final int size;
  private final int logs;
  private final SplittableRandom random;
  private final List<Hindsight> listening = new ArrayList<>();
  private List<Rover> rovers = new ArrayList<>();

  /** How many rovers the last evidence left, counted as equal weights. */
  private double survivors;

  /** Starts empty, with room for so many rovers. */
  Swarm(int size, int logs, SplittableRandom random) {
    this.size = size;
    this.logs = logs;
    this.random = random;
  }

  boolean isEmpty() {
    return rovers.isEmpty();
  }

  /** Tests whether next to no rover explained the last evidence. */
  boolean isLost() {
    return survivors < FEWEST_SURVIVORS;
  }

  /** Weighs each rover by its chance of some evidence, unless none has any. */
  void weigh(ToDoubleFunction<Rover> chance) {
    double[] weights = new double[rovers.size()];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      Rover rover = rovers.get(i);
      weights[i] =
          rover.weight < NEGLIGIBLE / size ? 0 : rover.weight * chance.applyAsDouble(rover);
      total += weights[i];
    }
    for (int i = 0; total > 0 && i < weights.length; i++) {
      rovers.get(i).weight = weights[i] / total;
    }
    survivors = Hindsight.effectiveSize(weights);
  }

  /** Has each rover take a step that is this long at the usual speed, among cells of this side. */
  void move(double distance, double cellSide) {
    if (survivors < size / 3.0) {
      resample(size);
    }
    rovers.forEach(rover -> rover.move(distance, distance / cellSide, random));
  }

  /** Puts new rovers on a box, beside the offspring of any few that survive. */
  void scatter(Box box, Raster places) {
    resample(survivors > 0 ? size / 2 : 0);
    Lottery pixels = new Lottery(Raster.PIXELS, places::get);
    while (rovers.size() < size) {
      int pixel = pixels.draw(random);
      double u = Raster.u(pixel) + (random.nextDouble() - 0.5) / Raster.SIDE;
      double v = Raster.v(pixel) + (random.nextDouble() - 0.5) / Raster.SIDE;
      rovers.add(new Rover(box.x(u), box.y(v), logs, random));
    }
  }

  /** Replaces the rovers by so many offspring, drawn systematically by weight. */
  private void resample(int offspring) {
    lookBack();
    int[] parents = new int[size];
    Arrays.fill(parents, -1);
    List<Rover> children = new ArrayList<>(size);
    double total = rovers.stream().mapToDouble(rover -> rover.weight).sum();
    double start = random.nextDouble();
    int parent = -1;
    double reached = 0;
    while (children.size() < offspring) {
      while (reached <= (children.size() + start) / offspring * total
          && parent < rovers.size() - 1) {
        reached += rovers.get(++parent).weight;
      }
      parents[children.size()] = parent;
      children.add(rovers.get(parent).offspring(random));
    }
    listening.forEach(moment -> moment.descend(parents));
    rovers = children;
    survivors = size;
  }

  /** Returns the present moment, of which later evidence will tell more. */
  Hindsight remember() {
    Hindsight moment = new Hindsight(rovers);
    listening.add(moment);
    return moment;
  }

  /** Brings what is known of earlier moments up to date. */
  void lookBack() {
    listening.removeIf(moment -> !moment.reweigh(rovers));
  }

  /** Returns about how wide the cloud is, less its outliers. */
  double width() {
    return Math.max(width(rover -> rover.x), width(rover -> rover.y));
  }

  private double width(ToDoubleFunction<Rover> axis) {
    double[] sample = new double[WIDTH_SAMPLE];
    Arrays.setAll(sample, i -> axis.applyAsDouble(rovers.get(i * rovers.size() / WIDTH_SAMPLE)));
    Arrays.sort(sample);
    return sample[WIDTH_SAMPLE - 3] - sample[2];
  }
}
