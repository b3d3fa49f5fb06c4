package org.vicinity.formats.types;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.vicinity.formats.io.CellText;

/** Makes a header's cells into names that SQL can tell apart. */
final class HeaderNames {
  /** Leaves room for a suffix within the 256 characters that H2 allows a name. */
  private static final int MAX_CODE_POINTS = 120;

  private static final Pattern PADDING = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u00A0]+");

  private HeaderNames() {}

  /** An empty name becomes "column3", and a repeat "name_2". A name in the file keeps its place. */
  static List<String> unique(List<String> headings) {
    List<String> names = new ArrayList<>(headings.stream().map(HeaderNames::tidy).toList());
    Set<String> taken = new HashSet<>();
    List<Integer> unnamed = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).isEmpty() || !taken.add(key(names.get(i)))) {
        unnamed.add(i);
      }
    }
    Map<String, Integer> lastSuffix = new HashMap<>();
    for (int i : unnamed) {
      String stem = names.get(i).isEmpty() ? "column" + (i + 1) : names.get(i);
      String name = stem;
      while (!taken.add(key(name))) {
        name = stem + "_" + lastSuffix.merge(key(stem), 2, (last, two) -> last + 1);
      }
      names.set(i, name);
    }
    return names;
  }

  /** Puts a name on one line, with its accents composed as a keyboard types them. */
  private static String tidy(String heading) {
    String name = PADDING.matcher(CellText.trim(heading)).replaceAll(" ");
    name = Normalizer.normalize(name, Normalizer.Form.NFC);
    int length = Math.min(MAX_CODE_POINTS, name.codePointCount(0, name.length()));
    return CellText.trim(name.substring(0, name.offsetByCodePoints(0, length)));
  }

  /** Equal for names that any way of ignoring case would confuse, even "İ" and "i". */
  static String key(String name) {
    StringBuilder folded = new StringBuilder();
    name.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString().toUpperCase(Locale.ROOT);
  }
}
