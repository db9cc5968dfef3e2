package org.clappinq.bench.paper;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.RangeType;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** All that was measured, and its files: a CSV and a sheet of plots for each sweep. */
final class Results {
  private static final int PLOT_WIDTH = 480;
  private static final int PLOT_HEIGHT = 400;

  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final List<Integer> COLOURS =
      List.of(0x0072B2, 0x56B4E9, 0xD55E00, 0xE69F00, 0x009E73, 0xCC79A7);

  private final Map<Curve, NavigableMap<Double, Double>> curves = new LinkedHashMap<>();

  void add(Curve curve, double step, double value) {
    curves.computeIfAbsent(curve, unused -> new TreeMap<>()).put(step, value);
  }

  /** Returns a curve's values by step; none if it was not measured. */
  NavigableMap<Double, Double> get(Curve curve) {
    return curves.getOrDefault(curve, Collections.emptyNavigableMap());
  }

  void write(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Sweep sweep : Sweep.values()) {
      List<Curve> own = curves.keySet().stream().filter(curve -> curve.sweep() == sweep).toList();
      if (!own.isEmpty()) {
        Files.write(folder.resolve(sweep.fileName() + ".csv"), csv(sweep, own));
        ImageIO.write(sheet(own), "png", folder.resolve(sweep.fileName() + ".png").toFile());
      }
    }
  }

  private List<String> csv(Sweep sweep, List<Curve> own) {
    List<String> lines = new ArrayList<>(List.of("DATA,VARIANT,MEASURE," + sweep + ",VALUE"));
    for (Curve curve : own) {
      String name = curve.data() + "," + curve.variant() + "," + curve.measure();
      get(curve).forEach((step, value) -> lines.add(name + "," + step + "," + value));
    }
    return lines;
  }

  /** A row of plots for each data set, and a column for each measure. */
  private BufferedImage sheet(List<Curve> own) {
    List<String> rows = own.stream().map(Curve::data).distinct().toList();
    List<Measure> columns = own.stream().map(Curve::measure).distinct().toList();
    BufferedImage image =
        new BufferedImage(
            columns.size() * PLOT_WIDTH, rows.size() * PLOT_HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    for (String data : rows) {
      for (Measure measure : columns) {
        int x = columns.indexOf(measure) * PLOT_WIDTH;
        int y = rows.indexOf(data) * PLOT_HEIGHT;
        plot(own.stream().filter(c -> c.data().equals(data) && c.measure() == measure).toList())
            .draw(graphics, new Rectangle(x, y, PLOT_WIDTH, PLOT_HEIGHT));
      }
    }
    graphics.dispose();
    return image;
  }

  private JFreeChart plot(List<Curve> lines) {
    XYSeriesCollection dataset = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    for (Curve line : lines) {
      XYSeries series = new XYSeries(line.variant());
      get(line).forEach(series::add);
      renderer.setSeriesPaint(
          dataset.getSeriesCount(), new Color(COLOURS.get(dataset.getSeriesCount())));
      dataset.addSeries(series);
    }
    Curve any = lines.get(0);
    JFreeChart chart =
        ChartFactory.createXYLineChart(
            any.data(), any.sweep().label(), any.measure().label(), dataset);
    XYPlot plot = chart.getXYPlot();
    plot.setRenderer(renderer);
    NumberAxis values = (NumberAxis) plot.getRangeAxis();
    values.setRangeType(RangeType.POSITIVE);
    values.setAutoRangeMinimumSize(1);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    return chart;
  }
}
