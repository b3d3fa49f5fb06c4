package org.vicinity.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.OutputColumn;
import org.vicinity.formats.rows.ResultWriter;

/** Aligned columns, for people. The first rows settle the widths, and later ones stream. */
final class AlignedTableWriter implements ResultWriter {
  private static final int MEASURED_ROWS = 1000;

  /** One long value must not pad every other row to its length. */
  private static final int MAX_WIDTH = 100;

  private final List<OutputColumn> columns;
  private final Writer out;
  private final int[] widths;
  private final List<List<List<String>>> heldRows = new ArrayList<>();
  private boolean measuring = true;

  AlignedTableWriter(List<OutputColumn> columns, Writer out) {
    this.columns = columns;
    this.out = out;
    widths = new int[columns.size()];
    hold(columns.stream().map(column -> linesOf(column.name())).toList());
  }

  @Override
  public void write(@Nullable String[] row) throws IOException {
    List<List<String>> cells = new ArrayList<>(row.length);
    for (String value : row) {
      cells.add(linesOf(Objects.requireNonNullElse(value, "NULL")));
    }
    if (!measuring) {
      print(cells);
      return;
    }
    hold(cells);
    if (heldRows.size() > MEASURED_ROWS) {
      release();
    }
  }

  @Override
  public void finish() throws IOException {
    if (measuring) {
      release();
    }
  }

  private void hold(List<List<String>> cells) {
    heldRows.add(cells);
    for (int i = 0; i < widths.length; i++) {
      for (String line : cells.get(i)) {
        widths[i] = Math.max(widths[i], Math.min(widthOf(line), MAX_WIDTH));
      }
    }
  }

  private void release() throws IOException {
    measuring = false;
    print(heldRows.get(0));
    for (int i = 0; i < widths.length; i++) {
      out.append(i == 0 ? "" : "+").append("-".repeat(widths[i] + 2));
    }
    out.append('\n');
    for (List<List<String>> cells : heldRows.subList(1, heldRows.size())) {
      print(cells);
    }
    heldRows.clear();
  }

  private void print(List<List<String>> cells) throws IOException {
    int height = cells.stream().mapToInt(List::size).max().orElse(0);
    for (int level = 0; level < height; level++) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String text = level < cells.get(i).size() ? cells.get(i).get(level) : "";
        String padding = " ".repeat(Math.max(0, widths[i] - widthOf(text)));
        line.append(i == 0 ? " " : " | ");
        line.append(columns.get(i).isNumber() ? padding + text : text + padding);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
  }

  /** The lines of a value, with the control characters that would drive a terminal spelled out. */
  private static List<String> linesOf(String value) {
    if (value.chars().noneMatch(Character::isISOControl)) {
      return List.of(value);
    }
    return value.lines().map(AlignedTableWriter::escape).toList();
  }

  private static String escape(String line) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (!Character.isISOControl(c)) {
        escaped.append(c);
      } else {
        escaped.append(c == '\t' ? "\\t" : "\\x%02x".formatted((int) c));
      }
    }
    return escaped.toString();
  }

  private static int widthOf(String line) {
    return line.codePoints().map(WCWidth::wcwidth).sum();
  }
}
