package org.vicinity.cli.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicinity.cli.PostgresSchema;
import org.vicinity.engine.scalar.ExposedFunctions;

/** Compares every spatial function with PostGIS, on the calls that {@code sweep.txt} lists. */
class SpatialSweepTest {
  /** Calcite's own, and ST_Transform, which has no data to run on. */
  private static final String NOT_COMPARED =
      """
      ST_Accum ST_AddZ ST_ClosestCoordinate ST_ConstrainedDelaunay ST_FurthestCoordinate ST_GeometryTypeCode
      ST_Holes ST_Is3D ST_IsRectangle ST_LocateAlong ST_MakeEllipse ST_MakeGrid ST_MakeGridPoints
      ST_MinimumDiameter ST_OctagonalEnvelope ST_RemoveHoles ST_ToMultiLine ST_ToMultiSegments ST_Transform""";

  private static final Pattern LINE = Pattern.compile("(.*?)(?: \\| (.*?))?(?: ~ (\\S+))?");
  private static final Pattern CHOICE = Pattern.compile("\\{(.*?)}");

  static List<String> lines() throws IOException {
    return Resources.readLines(
            Resources.getResource(SpatialSweepTest.class, "sweep.txt"), StandardCharsets.UTF_8)
        .stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  @Test
  void everyFunctionIsSwept() throws IOException {
    Set<String> named =
        Pattern.compile("ST_\\w+")
            .matcher(lines() + NOT_COMPARED)
            .results()
            .map(name -> name.group().toUpperCase(Locale.ROOT))
            .collect(Collectors.toSet());
    assertThat(ExposedFunctions.names())
        .filteredOn(name -> name.startsWith("ST_") && !named.contains(name))
        .isEmpty();
  }

  /**
   * Each choice in braces makes a call of its own, and {@code $} stands for the first one taken.
   */
  private static Stream<String> calls(String line) {
    Matcher choice = CHOICE.matcher(line);
    if (!choice.find()) {
      return Stream.of(line);
    }
    return Splitter.on(' ')
        .splitToStream(choice.group(1))
        .flatMap(
            word ->
                calls(
                    (line.substring(0, choice.start()) + word + line.substring(choice.end()))
                        .replace("$", word)));
  }

  @Nested
  @PostgresSchema.Required
  class InPostgres {
    @RegisterExtension static final PostgresSchema PG = new PostgresSchema("sweep");

    private static Connection vicinity;
    private static Connection postgis;

    @BeforeAll
    static void createTables() throws SQLException {
      vicinity = DriverManager.getConnection("jdbc:vicinity:mem:");
      postgis = DriverManager.getConnection(PG.url());
      RandomShapes.createTable(vicinity);
      RandomShapes.createTable(postgis);
    }

    @AfterAll
    static void close() throws SQLException {
      vicinity.close();
      postgis.close();
    }

    @ParameterizedTest
    @MethodSource("org.vicinity.cli.spatial.SpatialSweepTest#lines")
    void theValuesAreTheSame(String line) throws SQLException {
      List<String> ours = new ArrayList<>();
      List<String> theirs = new ArrayList<>();
      double tolerance = 1e-9;
      for (String call : calls(line).toList()) {
        Matcher parts = LINE.matcher(call);
        assertThat(parts.matches()).isTrue();
        ours.add(parts.group(1));
        theirs.add(Objects.requireNonNullElse(parts.group(2), parts.group(1)));
        tolerance = parts.group(3) == null ? tolerance : Double.parseDouble(parts.group(3));
      }
      List<List<Object>> actual = Cells.rows(vicinity, query(ours));
      List<List<Object>> expected = Cells.rows(postgis, query(theirs));
      assertThat(actual).hasSameSizeAs(expected);
      for (int row = 0; row < expected.size(); row++) {
        for (int i = 0; i < ours.size(); i++) {
          Object value = actual.get(row).get(i);
          Object reference = expected.get(row).get(i);
          assertThat(Cells.agree(value, reference, tolerance))
              .as(
                  "%s in row %d is %s, and in PostGIS %s",
                  ours.get(i), row, Cells.show(value), Cells.show(reference))
              .isTrue();
        }
      }
    }

    private static String query(List<String> calls) {
      String list = String.join(", ", calls);
      return list.startsWith("ALL ")
          ? "SELECT " + list.replace("ALL ", "") + " FROM shapes GROUP BY n ORDER BY n"
          : "SELECT " + list + " FROM shapes ORDER BY id";
    }
  }
}
