package org.clappinq.audit.attack;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.clappinq.client.shared.rule.Cloaks;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.geometry.Space;

/**
 * The three attacks of section 2 of the paper. Each cuts off the part of a cloak where the user
 * cannot have been.
 *
 * <p>Cloaks are tested on a mesh that includes their corners. Every region cut to is convex, so it
 * misses a part of a cloak exactly if it misses a corner.
 */
public final class RectangleAttacks {
  private static final int MESH = 16;

  /**
   * What an attack leaves of a cloak.
   *
   * @param region tests the cloak's positions
   * @param narrowed whether any part was cut off
   */
  public record Remainder(Predicate<Position> region, boolean narrowed) {}

  /**
   * What the attacks leave of one cloak.
   *
   * @param overlap its overlap with the area that the last answer served
   * @param movementBound the part within reach of the last cloak
   * @param combined the part of the overlap within reach of the last combined remainder
   */
  public record Remainders(Remainder overlap, Remainder movementBound, Remainder combined) {}

  /**
   * A request as these attacks see it.
   *
   * @param time in seconds
   * @param served the area that the client does not leave without asking again: the cloak itself
   *     for a naive client, the known region for ours
   */
  public record Step(double time, Cloak cloak, Predicate<Position> served) {}

  private RectangleAttacks() {}

  /** Returns the remainders of each request's cloak. */
  public static List<Remainders> attack(Metric metric, ClientSettings settings, List<Step> steps) {
    Remainder whole = new Remainder(position -> true, false);
    List<Remainders> all = new ArrayList<>(List.of(new Remainders(whole, whole, whole)));
    for (int i = 1; i < steps.size(); i++) {
      Step last = steps.get(i - 1);
      Cloak cloak = steps.get(i).cloak();
      double travel = settings.travel(steps.get(i).time() - last.time());
      Predicate<Position> bound = to -> Cloaks.nearest(metric, last.cloak(), to) <= travel;
      Predicate<Position> closerBound =
          bound.and(reach(metric, last.cloak(), all.get(i - 1).combined(), travel));
      all.add(
          new Remainders(
              cut(cloak, last.served()),
              cut(cloak, bound),
              cut(cloak, last.served().and(closerBound))));
    }
    return all;
  }

  /** Returns the movement bound of a remainder, widened by what the mesh may have missed of it. */
  private static Predicate<Position> reach(
      Metric metric, Cloak cloak, Remainder remainder, double travel) {
    List<Position> origins = mesh(cloak).stream().filter(remainder.region()).toList();
    if (!remainder.narrowed() || origins.isEmpty()) {
      return position -> true;
    }
    double allowed = travel + 2 * Space.of(metric).reach(cloak) / MESH;
    return to -> origins.stream().anyMatch(from -> metric.distance(from, to) <= allowed);
  }

  private static Remainder cut(Cloak cloak, Predicate<Position> region) {
    return new Remainder(region, !mesh(cloak).stream().allMatch(region));
  }

  private static List<Position> mesh(Cloak cloak) {
    List<Position> mesh = new ArrayList<>();
    for (int i = 0; i <= MESH; i++) {
      for (int j = 0; j <= MESH; j++) {
        mesh.add(
            new Position(
                between(cloak.minX(), cloak.maxX(), i), between(cloak.minY(), cloak.maxY(), j)));
      }
    }
    return mesh;
  }

  private static double between(double min, double max, int line) {
    return line == MESH ? max : min + (max - min) * line / MESH;
  }
}
