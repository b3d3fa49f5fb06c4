package org.vicinity.jdbc.wire;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a metadata method, which all come in one order: catalog, schema, name, and a
 * detail. A null or missing one lets everything pass. Case is ignored, as it is in SQL.
 */
final class Filter {
  private static final int CATALOG = 0;
  private static final int SCHEMA = 1;
  private static final int NAME = 2;
  private static final int DETAIL = 3;

  private final List<@Nullable Object> arguments;

  Filter(List<@Nullable Object> arguments) {
    this.arguments = arguments;
  }

  /** Nothing is in a catalog, so naming one leaves no rows. */
  boolean namesCatalog() {
    return argument(CATALOG) instanceof String name && !name.isEmpty() && !name.equals("%");
  }

  boolean schemaIsLike(String schema) {
    return isLike(SCHEMA, schema);
  }

  boolean nameIsLike(String name) {
    return isLike(NAME, name);
  }

  boolean columnIsLike(String column) {
    return isLike(DETAIL, column);
  }

  /** For the methods that take names and not patterns. */
  boolean isExactly(String schema, String name) {
    return is(SCHEMA, schema) && is(NAME, name);
  }

  boolean allowsKind(String kind) {
    Object kinds = argument(DETAIL);
    if (kinds instanceof Object[] array) {
      kinds = Arrays.asList(array);
    }
    return !(kinds instanceof Collection<?> wanted)
        || wanted.stream().anyMatch(each -> kind.equalsIgnoreCase(String.valueOf(each)));
  }

  private boolean is(int index, String name) {
    return !(argument(index) instanceof String wanted) || wanted.equalsIgnoreCase(name);
  }

  private boolean isLike(int index, String name) {
    return !(argument(index) instanceof String pattern) || matches(pattern, name);
  }

  private @Nullable Object argument(int index) {
    return index < arguments.size() ? arguments.get(index) : null;
  }

  /** LIKE with a backslash for its escape. Unlike a regular expression, it cannot take for ever. */
  private static boolean matches(String pattern, String name) {
    int[] wanted = pattern.codePoints().map(Character::toUpperCase).toArray();
    int[] text = name.codePoints().map(Character::toUpperCase).toArray();
    // reached[n]: the pattern so far matches the first n characters.
    boolean[] reached = new boolean[text.length + 1];
    reached[0] = true;
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i] == '%') {
        for (int n = 1; n <= text.length; n++) {
          reached[n] |= reached[n - 1];
        }
        continue;
      }
      boolean any = wanted[i] == '_';
      if (wanted[i] == '\\' && i + 1 < wanted.length) {
        i++;
      }
      for (int n = text.length; n > 0; n--) {
        reached[n] = reached[n - 1] && (any || text[n - 1] == wanted[i]);
      }
      reached[0] = false;
    }
    return reached[text.length];
  }
}
