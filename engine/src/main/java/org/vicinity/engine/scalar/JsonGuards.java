package org.vicinity.engine.scalar;

import static org.vicinity.engine.scalar.ValueSizes.Part.CHARACTERS;
import static org.vicinity.engine.scalar.ValueSizes.Part.ELEMENTS;
import static org.vicinity.engine.scalar.ValueSizes.Part.PARSED_CHARACTERS;

import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.Option;
import com.jayway.jsonpath.spi.json.JacksonJsonProvider;
import com.jayway.jsonpath.spi.mapper.JacksonMappingProvider;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.JsonFunctions;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.udf.VicinityException;

/**
 * The JSON functions. A path such as {@code $..*..*..*} can take exponential time and space, and
 * Calcite gives no way to stop it. So a path that branches is first rehearsed where it can be
 * stopped, and Calcite follows it only if that ends.
 */
final class JsonGuards {
  private static final Pattern MODE = Pattern.compile("(?i)^\\s*+(?:strict|lax)\\s+");
  private static final Pattern BRANCH = Pattern.compile("\\.\\.|[,(]");
  private static final Pattern REGEX_TEST =
      Pattern.compile("(?s)/((?:[^/\\\\]|\\\\.)*+)/([a-zA-Z]*+)");

  private JsonGuards() {}

  /** A function whose first argument is a document. */
  static void parse(ScalarCall call) {
    PARSED_CHARACTERS.require(call.size(0));
  }

  /** {@code JSON_PRETTY}, which indents each value by its depth. */
  static void indent(ScalarCall call) {
    parse(call);
    CHARACTERS.require(indentation(document(call), 0));
  }

  private static double indentation(@Nullable Object value, int depth) {
    double spaces = 2.0 * depth;
    for (Object child : children(value)) {
      spaces += indentation(child, depth + 1);
    }
    return spaces;
  }

  /** A function of a document and one path, or an array of paths. */
  static void search(ScalarCall call) {
    parse(call);
    Object[] paths = call.get(1) instanceof Object[] many ? many : new Object[] {call.get(1)};
    for (Object given : paths) {
      if (given instanceof String path && BRANCH.matcher(Regex.requireShort(path)).find()) {
        Object document = document(call);
        if (document != null) {
          rehearse(document, MODE.matcher(path).replaceFirst(""));
        }
      }
    }
  }

  private static @Nullable Object document(ScalarCall call) {
    Object given =
        call.get(0) instanceof String text ? JsonFunctions.jsonValueExpression(text) : call.get(0);
    return given instanceof JsonFunctions.JsonValueContext parsed ? parsed.obj : null;
  }

  private static void rehearse(Object document, String path) {
    try {
      if (path.contains("=~")) {
        rehearsePatterns(document, path);
      }
      Object found =
          JsonPath.using(
                  Configuration.builder()
                      .jsonProvider(new PollingProvider())
                      .mappingProvider(new JacksonMappingProvider())
                      .options(Option.SUPPRESS_EXCEPTIONS)
                      .build())
              .parse(document)
              .read(path);
      measure(found, 0);
    } catch (RuntimeException e) {
      // Any other failure is Calcite's to report, as the call's ON ERROR says.
      Throwables.getCausalChain(e)
          .forEach(cause -> Throwables.throwIfInstanceOf(cause, VicinityException.class));
    }
  }

  /** Tries each {@code /pattern/} of a filter on whatever the filter might give it. */
  private static void rehearsePatterns(Object document, String path) {
    List<String> quoted = Splitter.onPattern("['\"]").splitToList(path);
    Matcher test = REGEX_TEST.matcher(path);
    for (int at = path.indexOf('/'); at >= 0; at = path.indexOf('/', at + 1)) {
      String before = path.substring(0, at).stripTrailing();
      if (test.region(at, path.length()).lookingAt()
          && (before.endsWith("=~")
              || path.substring(test.end()).stripLeading().startsWith("=~"))) {
        String flags = test.group(2).replaceAll("[^dixmsuU]", "");
        matchAll(Regex.ofJava("(?" + flags + ")" + test.group(1)), List.of(document, quoted));
      }
    }
  }

  private static void matchAll(Regex regex, @Nullable Object value) {
    if (value instanceof Map || value instanceof Collection) {
      children(value).forEach(child -> matchAll(regex, child));
    } else {
      CurrentControl.poll();
      regex.apply(String.valueOf(value), Matcher::matches);
    }
  }

  /** Adds a value's least length as text to {@code length}. Its parts may be in it many times. */
  private static double measure(@Nullable Object value, double length) {
    double sum = length + 2 + ValueSizes.of(value);
    if (value instanceof Map<?, ?> object) {
      sum = measure(object.keySet(), sum);
    }
    CHARACTERS.require(sum);
    for (Object child : children(value)) {
      sum = measure(child, sum);
    }
    return sum;
  }

  private static Collection<?> children(@Nullable Object value) {
    if (value instanceof Map<?, ?> object) {
      return object.values();
    }
    return value instanceof Collection<?> array ? array : List.of();
  }

  /** The path's evaluator looks at each value, and stores each match, through this. */
  private static final class PollingProvider extends JacksonJsonProvider {
    private final Ticker ticker = new Ticker();
    private long pathCharacters;

    @Override
    public boolean isArray(Object value) {
      ticker.tick();
      return super.isArray(value);
    }

    @Override
    public boolean isMap(Object value) {
      ticker.tick();
      return super.isMap(value);
    }

    @Override
    public void setArrayIndex(Object array, int index, Object value) {
      ELEMENTS.require(index);
      // The evaluator keeps the path of each match too, as text.
      pathCharacters = index == 0 ? 0 : pathCharacters + ValueSizes.of(value);
      CHARACTERS.require((double) pathCharacters);
      super.setArrayIndex(array, index, value);
    }
  }
}
