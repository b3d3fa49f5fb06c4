package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batches;

/** A file read in pieces gives just what it gives as one stream on one thread. */
class ParallelReadingTest extends FileFixture {
  private static final int UNCUT = Integer.MAX_VALUE;
  private static final int FILES = 400;

  @Test
  void randomFilesReadAlikeInPiecesOfAnySize() {
    int refused = 0;
    int warned = 0;
    for (int seed = 0; seed < FILES; seed++) {
      RandomCsv csv = new RandomCsv(seed);
      Path path = write("data", csv.bytes());
      ReadOptions options = csv.options();
      List<Object> expected = outcome(path, options, UNCUT);
      int pieceChars = List.of(1, 40, 300, 2000).get(seed % 4);
      assertThat(outcome(path, options, pieceChars)).as("seed %s", seed).isEqualTo(expected);
      refused += expected.size() == 1 ? 1 : 0;
      warned += expected.get(0) instanceof List<?> warnings && !warnings.isEmpty() ? 1 : 0;
    }
    assertThat(List.of(refused, warned, FILES - refused - warned)).allMatch(n -> n > FILES / 20);
  }

  /** An error alone, or else the warnings and all that was read. */
  private static List<Object> outcome(Path path, ReadOptions options, int pieceChars) {
    DataFile file;
    try {
      file = DataFile.inspect(path, options, pieceChars, ReadProgress.NONE);
    } catch (VicinityException e) {
      return List.of(e.state() + " " + e.getMessage());
    }
    return List.of(file.warnings(), file.findings(), file.columns(), readAll(file).rows());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 1000, UNCUT})
  void straysCountAgainstTheCellsAboveThemInWhateverPiece(int pieceChars) {
    String numbers = "1\n".repeat(800);
    assertThat(inspect("n\n" + numbers + "x\n".repeat(150) + numbers, pieceChars).warnings())
        .singleElement()
        .asString()
        .contains("except on lines 802, 803, 804, 805, 806 and 145 more");
    assertThat(inspect("n\n" + numbers + "x\n".repeat(151) + numbers, pieceChars).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2\n", "1,2\r", "1,6\" pipe\r\n", "1, \"a\"\"\n\"\n"})
  void cutsAtEveryRowEnd(String row) {
    try (Batches batches = inspect("a,b\n" + row.repeat(50), 1).batches(ReadProgress.NONE)) {
      assertThat(Stream.generate(batches::next).takeWhile(Objects::nonNull).count()).isEqualTo(50);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, UNCUT})
  void aDoubtfulNumberIsShownByItsFirstCommaInWhateverPiece(int pieceChars) {
    assertThat(inspect("a;n\n1;5\n2;1.234\n3;2,345\n4;3,456\n5;6\n", pieceChars).warnings())
        .singleElement()
        .asString()
        .contains("'2,345' on line 4");
  }

  @Test
  void readsOnFromARowTooLongForAPiece() {
    String cell = "x\n".repeat(600_000);
    String rows = "1,a\n".repeat(50_000);
    Result result = read("n,s\n" + rows + "2,\"" + cell + "\"\n" + rows + "3\n");
    assertThat(result.rows()).hasSize(100_002).element(50_000).isEqualTo(row(2L, cell));
    assertThat(result.warnings()).singleElement().asString().contains("line 700003,");
  }

  @Test
  void tellsProgressOnlyOnTheCallersThread() {
    List<Thread> threads = new ArrayList<>();
    ReadProgress progress = (read, total) -> threads.add(Thread.currentThread());
    Path path = write("data", "1,2\n".repeat(100_000).getBytes(UTF_8));
    DataFile file = DataFile.inspect(path, ReadOptions.GUESS, 1000, progress);
    try (Batches batches = file.batches(progress)) {
      assertThat(Stream.generate(batches::next).takeWhile(Objects::nonNull).count()).isEqualTo(400);
    }
    assertThat(threads).hasSizeGreaterThan(12).containsOnly(Thread.currentThread());
  }

  private DataFile inspect(String text, int pieceChars) {
    Path path = write("data", text.getBytes(UTF_8));
    return DataFile.inspect(path, ReadOptions.GUESS, pieceChars, ReadProgress.NONE);
  }
}
