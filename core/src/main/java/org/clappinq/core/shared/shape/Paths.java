package org.clappinq.core.shared.shape;

import java.util.Arrays;
import org.clappinq.core.Cloak;

/**
 * The points, lines and rings of a geometry, each a numbered path of vertices in one flat array. It
 * is filled once, and then only read.
 */
final class Paths {
  /** What a path is. A point is a line of one vertex. A hole belongs to the last shell. */
  enum Role {
    LINE,
    SHELL,
    HOLE
  }

  private static final int NO_SHELL = -1;

  private double[] coordinates;
  private int vertices;

  /** Per path, its first vertex and its polygon's shell. */
  private int[] paths = new int[2];

  private int count;
  private int lastShell = NO_SHELL;

  Paths(int expectedVertices) {
    coordinates = new double[2 * Math.max(1, expectedVertices)];
  }

  /** Starts a path, which must then get a vertex. */
  void start(Role role) {
    if (2 * count == paths.length) {
      paths = Arrays.copyOf(paths, 4 * count);
    }
    if (role == Role.SHELL) {
      lastShell = count;
    }
    paths[2 * count] = vertices;
    paths[2 * count + 1] = role == Role.LINE ? NO_SHELL : lastShell;
    count++;
  }

  void add(double x, double y) {
    if (2 * vertices == coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 4 * vertices);
    }
    coordinates[2 * vertices] = x;
    coordinates[2 * vertices + 1] = y;
    vertices++;
  }

  int count() {
    return count;
  }

  int vertices() {
    return vertices;
  }

  double x(int vertex) {
    return coordinates[2 * vertex];
  }

  double y(int vertex) {
    return coordinates[2 * vertex + 1];
  }

  int first(int path) {
    return paths[2 * path];
  }

  int last(int path) {
    return (path + 1 < count ? first(path + 1) : vertices) - 1;
  }

  Role role(int path) {
    int shell = shell(path);
    if (shell == NO_SHELL) {
      return Role.LINE;
    }
    return shell == path ? Role.SHELL : Role.HOLE;
  }

  /** Returns the shell of the polygon that a ring is part of. */
  int shell(int ring) {
    return paths[2 * ring + 1];
  }

  boolean hasRings() {
    return lastShell != NO_SHELL;
  }

  /**
   * Tests whether an edge runs backwards in the order of coordinates. Two shapes that share an edge
   * both measure it forwards, and so tie exactly.
   */
  boolean runsBackwards(int from, int to) {
    return x(to) < x(from) || (x(to) == x(from) && y(to) < y(from));
  }

  /** Returns the box of the vertices from the first to the last. */
  Cloak box(int first, int last) {
    double minX = x(first);
    double minY = y(first);
    double maxX = minX;
    double maxY = minY;
    for (int i = first + 1; i <= last; i++) {
      minX = Math.min(minX, x(i));
      minY = Math.min(minY, y(i));
      maxX = Math.max(maxX, x(i));
      maxY = Math.max(maxY, y(i));
    }
    return new Cloak(minX, minY, maxX, maxY);
  }

  /** Returns the box of all vertices but those of holes. There must be a path. */
  Cloak box() {
    Cloak all = box(0, last(0));
    for (int path = 1; path < count; path++) {
      if (role(path) != Role.HOLE) {
        Cloak box = box(first(path), last(path));
        all =
            new Cloak(
                Math.min(all.minX(), box.minX()), Math.min(all.minY(), box.minY()),
                Math.max(all.maxX(), box.maxX()), Math.max(all.maxY(), box.maxY()));
      }
    }
    return all;
  }
}
