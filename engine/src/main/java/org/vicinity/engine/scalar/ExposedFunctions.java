package org.vicinity.engine.scalar;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.sql.SqlOperator;

/**
 * The names of the functions and operators that a statement may use, as {@code functions.txt} lists
 * them. A function that a new Calcite brings stays unknown until it is reviewed and listed.
 */
public final class ExposedFunctions {
  private static final Set<String> NAMES = read();

  private ExposedFunctions() {}

  public static boolean includes(SqlOperator operator) {
    return NAMES.contains(operator.getName().toUpperCase(Locale.ROOT));
  }

  public static Set<String> names() {
    return NAMES;
  }

  private static Set<String> read() {
    try {
      return Resources.readLines(
              Resources.getResource(ExposedFunctions.class, "functions.txt"),
              StandardCharsets.UTF_8)
          .stream()
          .filter(line -> !line.startsWith("#"))
          .flatMap(Splitter.on(',').trimResults().omitEmptyStrings()::splitToStream)
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
