package org.clappinq.core.shared.shape;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.clappinq.core.shared.shape.Paths.Role;

/**
 * Reads the extended well-known binary that H2 stores, leaving out its empty parts. A search reads
 * dozens of rows, and JTS's reader would make an object of each vertex.
 */
final class EwkbPaths {
  private static final int POINT = 1;
  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int LAST_COLLECTION = 7;

  private static final int HAS_Z = 0x8000_0000;
  private static final int HAS_M = 0x4000_0000;
  private static final int HAS_SRID = 0x2000_0000;

  private static final int XY_BYTES = 2 * Double.BYTES;

  private final ByteBuffer bytes;
  private final Paths paths;

  /** What follows each vertex's x and y in the current part. */
  private int extraBytes;

  private EwkbPaths(byte[] ewkb) {
    bytes = ByteBuffer.wrap(ewkb);
    paths = new Paths(ewkb.length / XY_BYTES);
  }

  static Paths read(byte[] ewkb) {
    EwkbPaths reader = new EwkbPaths(ewkb);
    try {
      // A collection's parts follow it, so however deep they nest, a count of those left will do.
      long partsLeft = 1;
      while (partsLeft > 0) {
        partsLeft += reader.part() - 1L;
      }
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
    return reader.paths;
  }

  /** Reads one geometry, and returns how many parts it announces. */
  private int part() {
    bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int header = bytes.getInt();
    if ((header & HAS_SRID) != 0) {
      bytes.getInt();
    }
    extraBytes = Double.BYTES * Integer.bitCount(header & (HAS_Z | HAS_M));
    int type = header & ~(HAS_Z | HAS_M | HAS_SRID);
    if (type < POINT || type > LAST_COLLECTION) {
      throw damaged();
    }
    switch (type) {
      case POINT -> point();
      case LINE -> path(Role.LINE);
      case POLYGON -> polygon();
      default -> {
        return count();
      }
    }
    return 0;
  }

  private void point() {
    double x = bytes.getDouble();
    double y = bytes.getDouble();
    skipExtra();
    boolean empty = Double.isNaN(x) && Double.isNaN(y);
    if (!empty) {
      paths.start(Role.LINE);
      paths.add(x, y);
    }
  }

  private void polygon() {
    int rings = count();
    for (int i = 0; i < rings; i++) {
      if (!path(i == 0 ? Role.SHELL : Role.HOLE) && i == 0 && rings > 1) {
        throw damaged();
      }
    }
  }

  /** Returns false for an empty path. A ring that is left open is closed. */
  private boolean path(Role role) {
    int vertices = count();
    if (vertices == 0) {
      return false;
    }
    paths.start(role);
    int first = paths.vertices();
    for (int i = 0; i < vertices; i++) {
      paths.add(bytes.getDouble(), bytes.getDouble());
      skipExtra();
    }
    int last = paths.vertices() - 1;
    if (role != Role.LINE && (paths.x(first) != paths.x(last) || paths.y(first) != paths.y(last))) {
      paths.add(paths.x(first), paths.y(first));
    }
    return true;
  }

  private void skipExtra() {
    for (int skipped = 0; skipped < extraBytes; skipped += Double.BYTES) {
      bytes.getDouble();
    }
  }

  private int count() {
    int count = bytes.getInt();
    if (count < 0) {
      throw damaged();
    }
    return count;
  }

  private static IllegalArgumentException damaged() {
    return new IllegalArgumentException("A geometry's bytes are not well-formed EWKB");
  }
}
