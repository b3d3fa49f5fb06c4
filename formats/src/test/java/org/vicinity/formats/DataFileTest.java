package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicinity.formats.Xlsx.cells;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.formats.io.ReadLimits;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batches;

/** What holds in every format: options, progress, changes, limits. */
class DataFileTest extends FileFixture {
  private static Stream<byte[]> largeFiles() {
    String feature = "{\"type\":\"Point\",\"coordinates\":[1,2]}\n";
    byte[] text = ("a,b\n" + "1,2\n".repeat(60_000)).getBytes(UTF_8);
    return Stream.of(
        text,
        gzip(text),
        feature.repeat(6_000).getBytes(UTF_8),
        ("p sp 2 30000\n" + "a 1 2 3\n".repeat(30_000)).getBytes(UTF_8),
        new Xlsx().data(cells("a", "b").repeat(3_000)).bytes());
  }

  @ParameterizedTest(name = "file {index}")
  @MethodSource("largeFiles")
  void reportsProgressAndPassesACancellationThrough(byte[] bytes) {
    Path path = write("data", bytes);
    List<Long> seen = new ArrayList<>();
    DataFile file =
        DataFile.inspect(
            path,
            ReadOptions.GUESS,
            (read, total) -> {
              assertThat(total).isEqualTo(bytes.length);
              assertThat(read).isBetween(0L, total);
              seen.add(read);
            });
    assertThat(seen).hasSizeGreaterThan(3);

    RuntimeException cancel = new VicinityException(SqlState.CANCELLED, "Cancelled");
    for (int call = 1; call <= seen.size(); call++) {
      ReadProgress progress = failingAt(call, cancel);
      assertThatThrownBy(() -> DataFile.inspect(path, ReadOptions.GUESS, progress))
          .isSameAs(cancel);
    }
    assertThatThrownBy(() -> count(file, failingAt(3, cancel))).isSameAs(cancel);
  }

  private static ReadProgress failingAt(int call, RuntimeException failure) {
    AtomicInteger calls = new AtomicInteger();
    return (read, total) -> {
      if (calls.incrementAndGet() == call) {
        throw failure;
      }
    };
  }

  private static long count(DataFile file, ReadProgress progress) {
    try (Batches batches = file.batches(progress)) {
      return Stream.generate(batches::next).takeWhile(Objects::nonNull).count();
    }
  }

  @Test
  void noticesAChangeSinceInspection() throws IOException {
    Path path = write("data", "a\n1\n2\n".getBytes(UTF_8));
    DataFile file = DataFile.inspect(path, ReadOptions.GUESS, ReadProgress.NONE);
    String message =
        "Cannot read data: it changed while it was being read. Run the statement again";

    FileTime modified = Files.getLastModifiedTime(path);
    for (String disguised : List.of("a\n1\nx\n", "a\n123\n")) {
      Files.setLastModifiedTime(Files.writeString(path, disguised), modified);
      assertThatThrownBy(() -> readAll(file)).hasMessage(message);
    }
    Files.writeString(path, "a\n1\n2\n3\n");
    assertThatThrownBy(() -> file.batches(ReadProgress.NONE)).hasMessage(message);
  }

  @Test
  void saysWhyAFileIsNoTable() {
    Path absent = folder.resolve("absent.csv");
    assertThatThrownBy(() -> DataFile.inspect(absent, ReadOptions.GUESS, ReadProgress.NONE))
        .hasMessage("File " + absent + " does not exist");
    assertThatThrownBy(() -> DataFile.inspect(folder, ReadOptions.GUESS, ReadProgress.NONE))
        .hasMessageEndingWith("it is a folder");
    assertThat(refusal("")).isEqualTo("it is empty");
    assertThat(refusal("<?xml version='1.0'?><kml/>")).startsWith("it is XML or HTML");
    assertThat(refusal("PAR1\u0015\4")).startsWith("it is a Parquet file");
    assertThat(refusal("\0\0'\n" + "\0".repeat(20))).startsWith("it is a shapefile");
    byte[] noise = new byte[4000];
    new Random(1).nextBytes(noise);
    assertThat(refusal(noise)).startsWith("it is not text");
    byte[] packed = gzip("a\n1\n2\n".getBytes(UTF_8));
    assertThat(refusal(Arrays.copyOf(packed, packed.length - 4)))
        .isEqualTo("its compressed data is damaged or cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "format, parquet",
    "delimiter, ''",
    "delimiter, \"",
    "encoding, klingon 8",
    "decimal_mark, comma",
    "date_format, dd/MM",
    "date_format, yyyy-MM-dd hh:mm",
    "date_format, %Q",
    "date_format, European",
    "on_bad_row, ignore"
  })
  void refusesABadOptionByItsName(String option, String value) {
    assertThatThrownBy(() -> options(option, value))
        .isInstanceOf(VicinityException.class)
        .hasMessageStartingWith("Argument " + option + " must be")
        .hasMessageEndingWith("but is '" + value + "'");
  }

  @Test
  void refusesNegativeSkipRows() {
    assertThatThrownBy(() -> options("skip_rows", -1L))
        .hasMessage("Argument skip_rows must be 0 or more, but is -1");
  }

  @Test
  void refusesEndlessLinesAndCells() {
    String endless = "x".repeat(ReadLimits.ROW_CHARS + 1);
    String limit = " is longer than the limit of 16777216 characters";
    assertThat(refusal(endless)).isEqualTo("line 1" + limit);
    assertThat(refusal("a\n" + "1\n".repeat(300) + "\"" + endless))
        .isEqualTo("line 302, or a quote left open on it," + limit);
    assertThat(refusal("{\"id\":\"" + endless + "\"}")).contains("beyond a limit", "16777216");
    assertThat(refusal(new Xlsx().data(cells(endless)).bytes())).isEqualTo("a cell" + limit);
  }

  @Test
  void refusesTooManyColumns() {
    String limit = "more than the limit of 16384 columns";
    assertThat(read("a,".repeat(ReadLimits.COLUMNS - 1) + "a\n").names())
        .hasSize(ReadLimits.COLUMNS);
    assertThat(refusal("a,".repeat(ReadLimits.COLUMNS) + "a\n")).isEqualTo("line 1 has " + limit);
    assertThat(refusal("a;".repeat(ReadLimits.COLUMNS) + "a\n")).isEqualTo("line 1 has " + limit);
    String properties =
        IntStream.rangeClosed(0, ReadLimits.COLUMNS)
            .mapToObj(i -> "\"p" + i + "\":1")
            .collect(Collectors.joining(","));
    assertThat(refusal("{\"properties\":{" + properties + "}}")).endsWith(limit);
    assertThat(refusal(new Xlsx().data(cells("<c r='ZZZZZZZZ1'/>")).bytes())).endsWith(limit);
  }

  @Test
  void refusesDeepNesting() {
    assertThat(refusal("{\"coordinates\":" + "[".repeat(100_000)))
        .endsWith("Document nesting depth (101) exceeds the maximum allowed (100)");
    assertThat(refusal(new Xlsx().data("<a>".repeat(200)).bytes())).contains("limit of 100 levels");
    String deepWkt = "GEOMETRYCOLLECTION(".repeat(20_000) + "POINT(1 2)" + ")".repeat(20_000);
    assertThat(read("g\n" + deepWkt + "\n").columns()).isEqualTo("g VARCHAR");
  }

  @Test
  void refusesWhatUnpacksWithoutEnd() throws IOException {
    // Gzip members may follow one another, which spares us compressing the whole gigabyte.
    byte[] megabyte = gzip(("x".repeat(4095) + "\n").repeat(256).getBytes(UTF_8));
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i < 1024; i++) {
      members.write(megabyte);
    }
    assertThat(refusal(members.toByteArray())).startsWith("it unpacks to more than the limit");
  }
}
