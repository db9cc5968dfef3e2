package org.clappinq.bench.support;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.clappinq.core.Cloak;
import org.clappinq.core.Metric;
import org.clappinq.core.Position;
import org.clappinq.core.shared.search.PointIndex;
import org.clappinq.testing.Points;
import org.clappinq.testing.SampleData;

/**
 * Seeded points in the paper's square of side 10,000.
 *
 * @param points arrays of x and y
 */
public record DataSet(String name, List<double[]> points) {
  /** The side of the square. */
  public static final double SIDE = 10_000;

  /** How many neighbours tell the density around a cloak. */
  private static final int DENSITY_SAMPLE = 10;

  /** Returns evenly spread points. */
  public static DataSet uniform(int count) {
    return new DataSet("uniform", Points.uniform(new SplittableRandom(1), count, SIDE));
  }

  /** Returns points in 200 clusters of very different densities. */
  public static DataSet clustered(int count) {
    return new DataSet("clustered", Points.clustered(new SplittableRandom(2), count, SIDE, 200));
  }

  /** Returns the paper's real data set, or says on standard error that it is absent. */
  public static Optional<DataSet> california() {
    Optional<Path> file = SampleData.find(SampleData.CALIFORNIA);
    if (file.isEmpty()) {
      System.err.println("California is skipped: ../shared/data is absent");
    }
    return file.map(found -> new DataSet("California", SampleData.california(found)));
  }

  /** Returns squares that lie where the points do, each as large as one point's share of there. */
  public List<Cloak> cloaksOfAboutOnePoint(int count) {
    PointIndex index =
        new PointIndex(Metric.PLANE, points.stream().map(p -> new Position(p[0], p[1])).toList());
    SplittableRandom random = new SplittableRandom(3);
    List<Cloak> cloaks = new ArrayList<>();
    while (cloaks.size() < count) {
      double[] near = points.get(random.nextInt(points.size()));
      double radius = index.kthDistance(new Position(near[0], near[1]), DENSITY_SAMPLE + 1);
      double side = radius * Math.sqrt(Math.PI / DENSITY_SAMPLE);
      // Shifted, or every cloak would have a point at its very centre.
      double x = near[0] + radius * (2 * random.nextDouble() - 1) - side / 2;
      double y = near[1] + radius * (2 * random.nextDouble() - 1) - side / 2;
      cloaks.add(new Cloak(x, y, x + side, y + side));
    }
    return cloaks;
  }

  /** Writes the columns name, x and y, and returns the file. */
  public Path writeCsv(Path file) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("name,x,y\n");
      int number = 0;
      for (double[] point : points) {
        out.write("place " + ++number + "," + point[0] + "," + point[1] + "\n");
      }
    }
    return file;
  }
}
