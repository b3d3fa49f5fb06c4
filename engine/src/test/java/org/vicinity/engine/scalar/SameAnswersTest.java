package org.vicinity.engine.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.runtime.SpatialTypeFunctions;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.runtime.UnionOperation;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.union.UnaryUnionOp;

/** The guards that answer by themselves give what a plain reference gives, on random input. */
class SameAnswersTest {
  private static final List<String> LETTERS =
      List.of("a", "a", "b", "A", "é", "É", "\n", "😀", "_", "%", "!", ",");
  private static final List<String> REGEX_PARTS =
      List.of(
          "a",
          "b",
          ",",
          ".",
          "*",
          "+",
          "?",
          "{2}",
          "|",
          "(",
          ")",
          "(a|b)",
          "(?=a)",
          "(?!b)",
          "(?<=a|b,)",
          "(?i)",
          "(?:",
          "(?i:",
          "^",
          "$",
          "[",
          "]",
          "[^",
          "[a|(]",
          "\\1",
          "\\b",
          "\\(",
          "\\Q(|\\E",
          "\\p{L}");

  private final Random random = new Random(1);

  private String pick(List<String> parts, int most) {
    return random
        .ints(random.nextInt(most + 1), 0, parts.size())
        .mapToObj(parts::get)
        .collect(Collectors.joining());
  }

  private static void assertSame(
      ScalarGuard ours, Supplier<Object> reference, Object... arguments) {
    ScalarCall call = new ScalarCall(null, null, arguments);
    assertThat(outcome(() -> ours.apply(call)))
        .as(() -> Arrays.toString(arguments))
        .isEqualTo(outcome(reference));
  }

  private static Object outcome(Supplier<Object> function) {
    try {
      return function.get();
    } catch (RuntimeException e) {
      return List.of("fails", "");
    }
  }

  @Test
  void like() {
    Map<String, String> inRegex =
        Map.of("%", ".*", "_", ".", "!%", "%", "!_", "_", "!!", "!", "!a", "a");
    List<String> parts = List.of("%", "%", "_", "a", "A", "é", "😀", "!%", "!_", "!!", "!a");
    for (int i = 0; i < 8_000; i++) {
      String text = pick(LETTERS, 5);
      List<String> items =
          random.ints(random.nextInt(6), 0, parts.size()).mapToObj(parts::get).toList();
      String pattern = String.join("", items);
      String regex =
          items.stream()
              .map(item -> inRegex.getOrDefault(item, item))
              .collect(Collectors.joining());
      assertSame(PatternGuards::like, () -> text.matches("(?s)" + regex), text, pattern, "!");
      assertSame(PatternGuards::ilike, () -> text.matches("(?siu)" + regex), text, pattern, "!");
      assertSame(
          PatternGuards::similar,
          () -> text.matches("(?s)" + regex),
          text,
          pattern.replace("!a", "a"),
          "!");
    }
  }

  @Test
  void probesDoNotChangeAMatch() {
    for (int i = 0; i < 3_000; i++) {
      String text = pick(LETTERS, 6);
      String regex = pick(REGEX_PARTS, 4) + (i % 2 == 0 ? "a?" : "()");
      String letters = pick(List.of("i", "m", "s"), 2);
      int flags = RegexDialect.flags(letters);
      assertSame(
          call -> Regex.of(regex, letters).apply(text, matcher -> matcher.replaceAll("<$0>")),
          () ->
              Pattern.compile(RegexDialect.toJava(regex, flags), flags)
                  .matcher(text)
                  .replaceAll("<$0>"),
          text,
          regex,
          letters);
    }
  }

  @Test
  void searches() {
    List<String> parts = List.of("a", "b", "a".repeat(20));
    for (int i = 0; i < 10_000; i++) {
      String text = pick(parts, 10);
      String needle = pick(parts, 3) + "a";
      int n = random.nextInt(-4, 5);
      assertSame(TextGuards::position, () -> SqlFunctions.position(needle, text), needle, text);
      assertSame(
          TextGuards::replace,
          () -> SqlFunctions.replace(text, needle, "x", true),
          text,
          needle,
          "x");
      assertSame(
          TextGuards::splitPart, () -> SqlFunctions.splitPart(text, needle, n), text, needle, n);
    }
  }

  private Geometry randomPoint() {
    return new GeometryFactory()
        .createPoint(new Coordinate(random.nextInt(25) / 2.0, random.nextInt(25) / 2.0));
  }

  private List<Geometry> randomSquares(int count) {
    return Stream.generate(() -> randomPoint().buffer(1).getEnvelope()).limit(count).toList();
  }

  @Test
  void aPointAndAnArea() throws ReflectiveOperationException {
    for (int i = 0; i < 100; i++) {
      Geometry area = UnaryUnionOp.union(randomSquares(1 + random.nextInt(30)));
      for (int j = 0; j < 30; j++) {
        Object[] pair = {area, randomPoint()};
        Collections.shuffle(Arrays.asList(pair), random);
        for (String name : Splitter.on(' ').split(GeometryGuards.PREDICATES)) {
          Method predicate =
              SpatialTypeFunctions.class.getMethod(name, Geometry.class, Geometry.class);
          ScalarCall call = new ScalarCall(predicate, null, pair.clone());
          PointInArea.simplify(call);
          assertThat(call.proceed())
              .as(() -> name + Arrays.toString(pair))
              .isEqualTo(predicate.invoke(null, pair));
        }
      }
    }
  }

  @Test
  void union() {
    for (int i = 0; i < 100; i++) {
      List<Geometry> parts = new ArrayList<>(randomSquares(random.nextInt(20)));
      randomSquares(random.nextInt(3)).forEach(square -> parts.add(square.getBoundary()));
      parts.add(randomPoint());
      Geometry all = new GeometryFactory().buildGeometry(parts);
      assertSame(call -> Unions.ofRows(parts), () -> new UnionOperation().result(parts), parts);
      assertSame(Unions::ofParts, () -> SpatialTypeFunctions.ST_UnaryUnion(all), all);
    }
  }
}
