package org.vicinity.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.vicinity.formats.Xlsx.cells;
import static org.vicinity.formats.Xlsx.number;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.formats.io.ReadProgress;
import org.vicinity.formats.rows.FileType;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** A damaged file gives a clear error from inspection, or else rows of the declared types. */
class MutationTest extends FileFixture {
  private static final int ROUNDS = 600;
  private static final List<String> PIECES =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "\r",
          " ",
          "\t",
          "#",
          "%",
          "-",
          ".",
          "0",
          "e",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          "/",
          ":",
          "\0",
          "é",
          "ÿ",
          "null",
          "[]",
          "1e999",
          "99999999999999999999");
  private static final Map<FileType, Class<?>> CLASSES =
      Map.of(
          FileType.BOOLEAN, Boolean.class,
          FileType.BIGINT, Long.class,
          FileType.DECIMAL, BigDecimal.class,
          FileType.DOUBLE, Double.class,
          FileType.VARCHAR, String.class,
          FileType.DATE, Integer.class,
          FileType.TIME, Integer.class,
          FileType.TIMESTAMP, Long.class,
          FileType.GEOMETRY, Geometry.class);

  @ParameterizedTest(name = "sample {index}")
  @ValueSource(
      strings = {
        """
        sep=;
        Title
        id;name;v;at;shape
        1;"A ""b"" c";1.234,5;31.01.2024 10:20:30.5+01:00;POINT (1 2)
        """,
        """
        # note
        id,v,on,at,shape
        1,"1,234.5",Jan 31 2024,1:30 PM,"POLYGON ((0 0, 1 0, 0 1, 0 0))"
        2,NA,1/31/2024,13:30:00,SRID=4326;POINT (1 2)
        """,
        "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
        "c roads\np sp 3 2\na 1 2 5\na 2 3 7\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 .5\n3 2 1e3\n",
        """
        {"crs":{"properties":{"name":"EPSG:4326"}},"features":[
        {"id":1,"properties":{"a":[1,{"b":2}],"c":1.5},"geometry":
          {"type":"Point","coordinates":[1.5,2,3]}},
        {"geometry":{"type":"GeometryCollection","geometries":[
          {"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}]}}]}
        """
      })
  void survivesDamagedText(String sample) {
    survive(random -> mutate(sample, random).getBytes(ISO_8859_1));
  }

  @Test
  void survivesDamagedWorkbooks() {
    Xlsx workbook =
        new Xlsx()
            .strings("<si><r><t>a_x000D_</t></r></si>")
            .data(
                cells("<c r='A1' t='s'><v>0</v></c>", "b", "c"),
                cells(number("45322.5", 2), number("12", 4), number("1.5", 0)));
    survive(
        random -> {
          if (random.nextInt(3) == 0) {
            return mutate(new String(workbook.bytes(), ISO_8859_1), random).getBytes(ISO_8859_1);
          }
          Map<String, String> parts = workbook.parts();
          String name = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
          parts.put(name, mutate(parts.get(name), random));
          return Xlsx.zip(parts);
        });
  }

  private static String mutate(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(12));
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      switch (random.nextInt(9)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end));
        case 3 -> text.setCharAt(at, (char) random.nextInt(256));
        case 4, 5 -> text.replace(at, at + 1, piece);
        default -> text.insert(at, piece);
      }
    }
    return text.toString();
  }

  private void survive(Function<Random, byte[]> mutant) {
    int accepted = 0;
    Random random = new Random(11);
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = mutant.apply(random);
      ReadOptions options = options("on_bad_row", round % 2 == 0 ? "error" : "skip");
      String description = "round " + round + ":\n" + new String(bytes, ISO_8859_1);
      accepted += assertDoesNotThrow(() -> isAccepted(bytes, options), description) ? 1 : 0;
    }
    assertThat(accepted).as("both outcomes occur").isBetween(ROUNDS / 50, ROUNDS - ROUNDS / 50);
  }

  private boolean isAccepted(byte[] bytes, ReadOptions options) {
    DataFile file;
    try {
      file = DataFile.inspect(write("data", bytes), options, ReadProgress.NONE);
    } catch (VicinityException e) {
      assertThat(e.state())
          .as(e.getMessage())
          .isIn(SqlState.BAD_FILE_FORMAT, SqlState.LIMIT_EXCEEDED);
      assertThat(e.getMessage()).startsWith("Cannot read data: ").doesNotContain("\n", "Exception");
      return false;
    }
    Result result = readAll(file);
    assertThat(result.names()).doesNotContain("").doesNotHaveDuplicates();
    for (int i = 0; i < file.columns().size(); i++) {
      Class<?> expected = CLASSES.get(file.columns().get(i).type());
      assertThat(result.column(i)).allMatch(value -> value == null || expected.isInstance(value));
    }
    return true;
  }
}
