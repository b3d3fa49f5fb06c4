package org.vicinity.benchmarks;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.LevelRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.category.DefaultCategoryDataset;

/** Draws each ratio as a bar on a log scale, with a mark at its target. */
final class Chart {
  private static final int WIDTH = 1200;
  private static final int LABEL_WIDTH = 720;
  private static final int ROW_HEIGHT = 26;
  private static final int TITLE_AND_AXIS_HEIGHT = 90;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Color MET = new Color(0x56B4E9);
  private static final Color MISSED = new Color(0xE69F00);

  private Chart() {}

  static void write(List<ReportRow> rows, Path file) throws IOException {
    List<ReportRow> speedUps = measured(rows, ReportRow.Goal.FASTER);
    List<ReportRow> costs = measured(rows, ReportRow.Goal.WITHIN);
    int split = height(speedUps);
    BufferedImage image =
        new BufferedImage(WIDTH, Math.max(1, split + height(costs)), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    draw(canvas, 0, "Times faster: longer is better", speedUps);
    draw(canvas, split, "Times as long: shorter is better", costs);
    canvas.dispose();
    ImageIO.write(image, "png", file.toFile());
  }

  private static List<ReportRow> measured(List<ReportRow> rows, ReportRow.Goal goal) {
    return rows.stream().filter(row -> row.goal() == goal && row.ratio() != null).toList();
  }

  private static int height(List<ReportRow> rows) {
    return rows.isEmpty() ? 0 : TITLE_AND_AXIS_HEIGHT + ROW_HEIGHT * rows.size();
  }

  private static void draw(Graphics2D canvas, int top, String title, List<ReportRow> rows) {
    if (rows.isEmpty()) {
      return;
    }
    JFreeChart chart = new JFreeChart(title, FONT.deriveFont(Font.BOLD, 16), plot(rows), false);
    chart.addSubtitle(
        new TextTitle("The black mark is the target. Blue meets it, orange misses it.", FONT));
    chart.setBackgroundPaint(Color.WHITE);
    chart.draw(canvas, new Rectangle(0, top, WIDTH, height(rows)));
  }

  private static CategoryPlot plot(List<ReportRow> rows) {
    DefaultCategoryDataset ratios = new DefaultCategoryDataset();
    DefaultCategoryDataset targets = new DefaultCategoryDataset();
    double least = 1;
    double most = 1;
    for (ReportRow row : rows) {
      double ratio = Objects.requireNonNull(row.ratio()).value();
      String label = "%s, against %s: %s×".formatted(row.work(), row.peer(), Figures.number(ratio));
      ratios.addValue(ratio, "ratio", label);
      targets.addValue(row.target(), "target", label);
      least = Math.min(least, Math.min(ratio, row.target()));
      most = Math.max(most, Math.max(ratio, row.target()));
    }
    LogAxis scale = scale(least, most);
    CategoryAxis labels = new CategoryAxis();
    labels.setTickLabelFont(FONT);
    labels.setTickLabelPaint(Color.BLACK);
    labels.setMaximumCategoryLabelWidthRatio(2);
    labels.setLowerMargin(0.01);
    labels.setUpperMargin(0.01);
    AxisSpace labelSpace = new AxisSpace();
    labelSpace.setLeft(LABEL_WIDTH);

    CategoryPlot plot = new CategoryPlot(ratios, labels, scale, bars(rows, scale.getLowerBound()));
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setFixedDomainAxisSpace(labelSpace);
    plot.setDataset(1, targets);
    plot.setRenderer(1, marks());
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    return plot;
  }

  /** Starts at a power of ten, which is where the ticks are counted from. */
  private static LogAxis scale(double least, double most) {
    LogAxis scale = new LogAxis();
    scale.setRange(Math.pow(10, Math.floor(Math.log10(least))), most * 3);
    scale.setTickUnit(new NumberTickUnit(1));
    scale.setNumberFormatOverride(NumberFormat.getInstance(Locale.ROOT));
    scale.setTickLabelFont(FONT.deriveFont(11f));
    return scale;
  }

  private static BarRenderer bars(List<ReportRow> rows, double base) {
    BarRenderer bars =
        new BarRenderer() {
          @Override
          public Paint getItemPaint(int series, int item) {
            return rows.get(item).met() ? MET : MISSED;
          }
        };
    bars.setBase(base);
    bars.setBarPainter(new StandardBarPainter());
    bars.setShadowVisible(false);
    return bars;
  }

  private static LevelRenderer marks() {
    LevelRenderer marks = new LevelRenderer();
    marks.setSeriesPaint(0, Color.BLACK);
    marks.setSeriesStroke(0, new BasicStroke(3));
    return marks;
  }
}
