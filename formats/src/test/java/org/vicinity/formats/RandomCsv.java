package org.vicinity.formats;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Delimited text with all that makes a row or a cell depend on those above it. */
final class RandomCsv {
  /** For each kind of column, its usual cell and then its rare ones. A '9' is any of 1 to 9. */
  private static final List<List<String>> KINDS =
      List.of(
          List.of("99", "9.9", "099", "9,999", "9999999999999999999", "NA", "x9", "１２", "Inf"),
          List.of("9.999", "9,999", "9,9", "9.9", "9,999.9", "9.999.999", "19999999999999999"),
          List.of("9,99", "9.999", "9.999,9", "-9", "null"),
          List.of("Inf", "9", "-inf"),
          List.of("1.199.199.199", "9.999.999", "9"),
          List.of("9/9/2019", "19/9/2019", "9/19/2019", "9/9/19", "9/9/2019 9:19", "soon"),
          List.of("2019-09-19", "2019-09-19T09:19:19.9999Z", "9 May 2019", "9.9.2019", "NaT"),
          List.of("9:19", "9:19:19 pm", "29:99"),
          List.of("true", "FALSE", "9", "n/a"),
          List.of("POINT (9 9)", "POINT (9", "LINESTRING (9 9, 9 9)"),
          List.of("", "9", "café", "true"),
          List.of("word", "a\nb", "a\r\n\r\nb\r", "6\" pipe", "\"\n\"", " pad ", "été", "Total"));

  private static final List<String> ODD_LINES =
      List.of("", "  ", "# remark", "#9", "```", "9", "Total", "\"\"", "\uFFFF");
  private static final List<String> NOISE = List.of("\"", " \"", "\"\"", "\n", "\r", "\uFFFE", ":");

  private final Random random;
  private final String delimiter;
  private final double quoteRate;
  private final String text;

  RandomCsv(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    delimiter = pick(List.of(",", ",", ";", "\t", "|", " ", "::", " | "));
    quoteRate = pick(List.of(0.0, 0.0, 0.05, 1.0));
    int rows = 1 + random.nextInt(pick(List.of(12, 400, 1500)));
    List<Column> columns =
        IntStream.range(0, 1 + random.nextInt(4)).mapToObj(i -> new Column(rows)).toList();
    List<String> lineEnds =
        pick(List.of(List.of("\n"), List.of("\r\n"), List.of("\r", "\n", "\r\n")));
    double oddRate = pick(List.of(0.0, 0.0, 0.004, 0.05));

    StringBuilder lines = new StringBuilder(pick(List.of("", "", "# note\n", "A title\n\n")));
    if (random.nextInt(5) > 0) {
      List<String> names = List.of("a", "b", "c", pick(List.of("d", "")));
      lines.append(String.join(delimiter, names.subList(0, columns.size()))).append('\n');
    }
    for (int row = 0; row < rows; row++) {
      int at = row;
      while (random.nextDouble() < (row == 0 ? 10 * oddRate : oddRate)) {
        lines.append(pick(ODD_LINES)).append(pick(lineEnds));
      }
      lines.append(
          columns.stream()
              .map(column -> written(column.cell(at)))
              .collect(Collectors.joining(delimiter)));
      lines.append(random.nextDouble() < oddRate / 2 ? delimiter + "more" : "");
      lines.append(row < rows - 1 || random.nextBoolean() ? pick(lineEnds) : "");
    }
    for (int edits = pick(List.of(0, 0, 0, 1, 3)); edits > 0; edits--) {
      lines.insert(random.nextInt(lines.length() + 1), pick(NOISE));
    }
    text = lines.toString();
  }

  /** Its rare cells come in one stretch of rows, so that they are rare or dense by the piece. */
  private final class Column {
    private final List<String> kind = pick(KINDS);
    private final List<String> rare = List.of(pick(kind), pick(kind), pick(kind));
    private final double rate = pick(List.of(0.0, 0.01, 0.1, 0.3, 1.0));
    private final int from;
    private final int to;

    Column(int rows) {
      from = random.nextInt(1 + pick(List.of(0, rows / 4, rows)));
      to = from + random.nextInt(1 + pick(List.of(150, rows)));
    }

    String cell(int row) {
      boolean isRare = row >= from && row <= to && random.nextDouble() < rate;
      char[] cell = (isRare ? pick(rare) : kind.get(0)).toCharArray();
      for (int i = 0; i < cell.length; i++) {
        cell[i] = cell[i] == '9' ? (char) ('1' + random.nextInt(9)) : cell[i];
      }
      return new String(cell);
    }
  }

  private String written(String cell) {
    boolean needsQuotes = cell.contains(delimiter) || cell.contains("\n");
    String padding = random.nextInt(20) == 0 ? " " : "";
    return needsQuotes || random.nextDouble() < quoteRate
        ? padding + '"' + cell.replace("\"", "\"\"") + '"' + padding
        : padding + cell;
  }

  /** The text in some encoding, now and then with a byte that does not fit or packed and cut. */
  byte[] bytes() {
    String encoding = pick(List.of("UTF-8", "UTF-8", "UTF-8", "UTF-16", "windows-1252"));
    byte[] bytes = text.getBytes(Charset.forName(encoding));
    if (bytes.length > 0 && random.nextInt(20) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) 0xDC;
    }
    if (random.nextInt(8) > 0) {
      return bytes;
    }
    byte[] packed = FileFixture.gzip(bytes);
    return Arrays.copyOf(packed, packed.length - pick(List.of(0, 0, 0, 12)));
  }

  ReadOptions options() {
    return FileFixture.options(
        "delimiter", delimiter.length() > 1 || random.nextBoolean() ? delimiter : null,
        "on_bad_row", pick(List.of("error", "skip", "skip")),
        "date_format", random.nextInt(20) == 0 ? pick(List.of("DMY", "d/M/yyyy")) : null);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
