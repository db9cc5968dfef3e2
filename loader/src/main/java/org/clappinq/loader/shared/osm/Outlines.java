package org.clappinq.loader.shared.osm;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.clappinq.loader.shared.InputFile;
import org.clappinq.loader.shared.InputLimits;
import org.clappinq.loader.shared.Site;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Gives ways and multipolygons their shapes. They wait on disk while one pass over the file finds
 * the multipolygons' ways. Then they are taken in batches, and one pass finds each batch's nodes.
 */
final class Outlines {
  /** A batch takes up to 24 bytes a node while it is built, so this is a quarter of the heap. */
  private static final int HEAP_BYTES_PER_NODE = 96;

  private static final int MOST_NODES = 100_000_000;

  private final InputFile input;
  private final OsmFile file;
  private final int batchNodes;
  private final ElementSpill waiting;
  private final LongStream.Builder memberIds = LongStream.builder();
  private long count;
  private long given;
  private long cut;

  Outlines(InputFile input, OsmFile file, int batchNodes) throws IOException {
    this.input = input;
    this.file = file;
    this.batchNodes = batchNodes;
    waiting = new ElementSpill(input.scratch());
  }

  /** Returns how many nodes a batch can have in this heap. */
  static int affordableNodes() {
    return (int) Math.min(MOST_NODES, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_NODE);
  }

  void add(OsmElement element) throws IOException {
    waiting.add(element);
    count++;
    if (element.type() == OsmElement.Type.RELATION) {
      Arrays.stream(element.parts()).forEach(memberIds);
      Arrays.stream(element.holes()).forEach(memberIds);
    }
  }

  /** Returns the share of the outlines that have been given their shapes. */
  double fraction() {
    return given / Math.max(1.0, (double) count);
  }

  /** Returns how many got a shape although the file lacks some of their parts. */
  long cut() {
    return cut;
  }

  /** Returns the elements that were added, with their sites. */
  OsmFile.Pass assemble() throws IOException {
    return count == 0 ? () -> null : new Assembly();
  }

  private final class Assembly implements OsmFile.Pass {
    private final IdIndex members = new IdIndex(memberIds.build().toArray());
    private final long[] offsets = new long[members.size()];
    private final ElementSpill memberWays = new ElementSpill(input.scratch());
    private final OsmFile.Pass ahead = waiting.read();
    private final OsmFile.Pass current = waiting.read();
    private @Nullable NodePositions positions;
    private long batchEnd;
    private boolean complete;

    Assembly() throws IOException {
      Arrays.fill(offsets, -1);
      OsmFile.Pass ways =
          members.size() == 0 ? () -> null : file.select(OsmElement.Type.WAY, members::contains);
      for (OsmElement way = ways.next(); way != null; way = ways.next()) {
        offsets[members.slot(way.id())] =
            memberWays.add(OsmElement.way(way.id(), Map.of(), way.parts()));
      }
    }

    @Override
    public @Nullable OsmElement next() throws IOException {
      OsmElement element = current.next();
      if (element == null) {
        positions = null;
        return null;
      }
      if (given++ == batchEnd) {
        positions = null; // The heap has room for one batch only.
        positions = new NodePositions(nextBatch(), file);
      }
      complete = true;
      List<Coordinate[]> outer = lines(outerWays(element));
      List<Coordinate[]> inner = lines(ways(element.holes()));
      Site site =
          Site.of(OsmShapes.of(element.type(), element.tags(), outer, inner, complete), false);
      cut += site != null && !complete ? 1 : 0;
      return new OsmElement(
          element.type(),
          element.id(),
          element.line(),
          element.tags(),
          element.parts(),
          element.holes(),
          site);
    }

    private long[] nextBatch() throws IOException {
      LongStream.Builder ids = LongStream.builder();
      for (long size = 0; size < batchNodes && batchEnd < count; batchEnd++) {
        OsmElement element = Objects.requireNonNull(ahead.next());
        for (List<long[]> ways : List.of(outerWays(element), ways(element.holes()))) {
          for (long[] way : ways) {
            Arrays.stream(way).forEach(ids);
            size += way.length;
          }
        }
      }
      return ids.build().toArray();
    }

    private List<long[]> outerWays(OsmElement element) throws IOException {
      return element.type() == OsmElement.Type.WAY
          ? List.of(element.parts())
          : ways(element.parts());
    }

    /** Returns the nodes of each way; none for a way that the file lacks. */
    private List<long[]> ways(long[] ids) throws IOException {
      List<long[]> ways = new ArrayList<>();
      long size = 0;
      for (long id : ids) {
        long offset = offsets[members.slot(id)];
        long[] nodes = offset < 0 ? new long[0] : memberWays.at(offset).parts();
        size += nodes.length;
        if (size > InputLimits.VERTICES) {
          throw input.reading().pastLimit("a multipolygon", InputLimits.VERTICES, "point");
        }
        ways.add(nodes);
      }
      return ways;
    }

    private List<Coordinate[]> lines(List<long[]> ways) {
      List<Coordinate[]> lines = new ArrayList<>(ways.size());
      for (long[] way : ways) {
        Coordinate[] line = Objects.requireNonNull(positions).of(way);
        complete &= line.length == way.length && line.length > 0;
        if (line.length > 0) {
          lines.add(line);
        }
      }
      return lines;
    }
  }
}
