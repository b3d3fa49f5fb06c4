package org.vicinity.udf.colocation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * The text that stands for a pattern: its names, joined by a comma and a space. A name is quoted as
 * in CSV if it holds a comma or a double quote, is empty, or starts or ends with white space.
 */
public final class FeatureList {
  private final String text;
  private int at;

  private FeatureList(String text) {
    this.text = text;
  }

  /** Writes the names in the order given. */
  public static String format(List<String> names) {
    return names.stream().map(FeatureList::quoteIfNeeded).collect(Collectors.joining(", "));
  }

  /** Reads the names in the order written, ignoring white space around each. */
  public static List<String> parse(String text) {
    return text.isBlank() ? List.of() : new FeatureList(text).names();
  }

  private static String quoteIfNeeded(String name) {
    boolean plain =
        !name.isEmpty() && name.equals(name.strip()) && !name.contains(",") && !name.contains("\"");
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    do {
      skipSpace();
      names.add(take('"') ? quotedName() : plainName());
      skipSpace();
    } while (take(','));
    if (at < text.length()) {
      throw malformed("text after a closing quote", at);
    }
    return List.copyOf(names);
  }

  private String plainName() {
    int start = at;
    for (; at < text.length() && text.charAt(at) != ','; at++) {
      if (text.charAt(at) == '"') {
        throw malformed("a double quote in a name that is not quoted", at);
      }
    }
    if (at == start) {
      throw malformed("a missing name", at);
    }
    return text.substring(start, at).strip();
  }

  private String quotedName() {
    int opening = at - 1;
    StringBuilder name = new StringBuilder();
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == '"' && !take('"')) {
        return name.toString();
      }
      name.append(next);
    }
    throw malformed("a quote that is never closed", opening);
  }

  private boolean take(char expected) {
    boolean found = at < text.length() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private VicinityException malformed(String fault, int index) {
    return new VicinityException(
        SqlState.BAD_ARGUMENT,
        "Argument features has %s at character %s of '%s'".formatted(fault, index + 1, text));
  }
}
