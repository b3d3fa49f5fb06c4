package org.vicinity.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicinity.formats.rows.FileColumn;
import org.vicinity.formats.rows.FileType;

/** Writes random tables in random dialects, and reads them back with no options. */
class RoundTripTest extends FileFixture {
  private static final List<String> WORDS =
      List.of(
          "Ann",
          "New York",
          "a,b",
          "c;d",
          "e|f",
          "tab\tstop",
          "6\" pipe",
          "\"quoted\"",
          "two\nlines",
          "cr\r\nlf",
          " padded ",
          "#tag",
          "Zürich",
          "NA",
          "it's",
          "50%");

  /** A column's type, and how to draw a value with its spelling. */
  private record Kind(FileType type, Function<Boolean, Cell> draw) {}

  private record Cell(Object value, String text) {}

  @Test
  void readsBackWhatWasWritten() {
    for (int seed = 0; seed < 1000; seed++) {
      Writer writer = new Writer(new Random(seed));
      String description = "seed " + seed + ", " + writer.charset + ":\n" + writer.text;
      Result result = assertDoesNotThrow(() -> read(writer.bytes()), description);
      assertThat(result.file().columns()).as(description).isEqualTo(writer.columns);
      assertThat(result.rows()).as(description).isEqualTo(writer.rows);
    }
  }

  private static final class Writer {
    final List<FileColumn> columns = new ArrayList<>();
    final List<List<Object>> rows = new ArrayList<>();
    final StringBuilder text = new StringBuilder();
    final String charset;

    private final Random random;
    private final String delimiter;
    private final String lineEnd;
    private final boolean quotesAll;
    private final String padding;

    Writer(Random random) {
      this.random = random;
      charset = pick(List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
      delimiter = pick(List.of(",", ";", "\t", "|", " "));
      lineEnd = pick(List.of("\n", "\r\n", "\r"));
      quotesAll = random.nextInt(4) == 0;
      padding = random.nextInt(4) == 0 ? " " : "";
      boolean hasHeader = random.nextInt(4) > 0;

      List<Kind> kinds = new ArrayList<>(List.of(integers()));
      for (int extra = 2 + random.nextInt(4); extra > 0; extra--) {
        kinds.add(
            pick(List.of(integers(), doubles(), words(), words(), codes(), dates(), flags())));
      }
      Collections.shuffle(kinds, random);
      for (Kind kind : kinds) {
        String name = (hasHeader ? "field_" : "column") + (columns.size() + 1);
        columns.add(new FileColumn(name, kind.type()));
      }
      writePreamble(hasHeader);
      for (int count = 3 + random.nextInt(random.nextInt(10) == 0 ? 400 : 12); count > 0; count--) {
        writeRow(kinds);
      }
      text.setLength(text.length() - (random.nextBoolean() ? lineEnd.length() : 0));
    }

    private void writePreamble(boolean hasHeader) {
      text.append(charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "");
      text.append(random.nextInt(8) == 0 ? "sep=" + delimiter + lineEnd : "");
      text.append(random.nextInt(4) == 0 ? "# exported" + lineEnd : "");
      if (hasHeader) {
        text.append(random.nextInt(4) == 0 ? "Report" + lineEnd + lineEnd : "");
        writeLine(columns.stream().map(FileColumn::name).toList());
      }
    }

    /** The first row has no nulls and shows each column's convention, so nothing is ambiguous. */
    private void writeRow(List<Kind> kinds) {
      boolean first = rows.isEmpty();
      int alwaysFilled =
          IntStream.range(0, kinds.size())
              .filter(i -> kinds.get(i).type() == FileType.BIGINT)
              .findFirst()
              .orElseThrow();
      List<Cell> cells = new ArrayList<>();
      for (Kind kind : kinds) {
        boolean isNull = !first && cells.size() != alwaysFilled && random.nextInt(6) == 0;
        String marker = kind.type() == FileType.VARCHAR ? "" : pick(List.of("", "NA", "NULL"));
        cells.add(isNull ? new Cell(null, marker) : kind.draw().apply(first));
      }
      rows.add(cells.stream().map(Cell::value).toList());
      writeLine(cells.stream().map(Cell::text).toList());
      text.append(random.nextInt(10) == 0 ? lineEnd : "");
    }

    private void writeLine(List<String> cells) {
      text.append(cells.stream().map(this::quote).collect(Collectors.joining(delimiter + padding)));
      text.append(lineEnd);
    }

    private String quote(String cell) {
      boolean needed =
          cell.contains(delimiter)
              || cell.matches("(?s)[#\\s].*|.*[\"\n].*")
              || (delimiter.equals(" ") && (cell.isEmpty() || cell.contains("\t")));
      return (quotesAll || needed) ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    private Kind integers() {
      return new Kind(
          FileType.BIGINT,
          first -> {
            long value = random.nextLong() >> random.nextInt(64);
            return new Cell(value, Long.toString(value));
          });
    }

    private Kind doubles() {
      Locale locale = pick(List.of(Locale.US, Locale.GERMANY));
      String format = pick(List.of("%.4f", "%,.4f"));
      return new Kind(
          FileType.DOUBLE,
          first -> {
            BigDecimal value =
                BigDecimal.valueOf(random.nextLong() >> (20 + random.nextInt(40)), 4);
            return new Cell(Double.valueOf(value.toString()), String.format(locale, format, value));
          });
    }

    private Kind words() {
      return new Kind(FileType.VARCHAR, first -> asText(first ? "Ann" : pick(WORDS)));
    }

    private Kind codes() {
      return new Kind(
          FileType.VARCHAR, first -> asText("%04d".formatted(random.nextInt(first ? 999 : 9999))));
    }

    private static Cell asText(String text) {
      return new Cell(text, text);
    }

    private Kind dates() {
      String time = pick(List.of("", " HH:mm:ss", " hh:mm:ss a"));
      DateTimeFormatter format =
          DateTimeFormatter.ofPattern(
              pick(List.of("uuuu-MM-dd", "M/d/uuuu", "dd/MM/uuuu", "dd.MM.uuuu")) + time,
              Locale.US);
      return new Kind(
          time.isEmpty() ? FileType.DATE : FileType.TIMESTAMP,
          first -> {
            LocalDateTime drawn = LocalDateTime.ofEpochSecond(random.nextInt(), 0, ZoneOffset.UTC);
            LocalDateTime at = first ? drawn.withDayOfMonth(25) : drawn;
            return time.isEmpty()
                ? new Cell(date(at.toLocalDate().toString()), format.format(at))
                : new Cell(timestamp(at.toString()), format.format(at));
          });
    }

    private Kind flags() {
      return new Kind(
          FileType.BOOLEAN,
          first -> random.nextBoolean() ? new Cell(true, "TRUE") : new Cell(false, "false"));
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    byte[] bytes() {
      byte[] bytes = text.toString().getBytes(Charset.forName(charset));
      return random.nextInt(4) == 0 ? gzip(bytes) : bytes;
    }
  }
}
