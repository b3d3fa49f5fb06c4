package org.vicinity.udf.colocation;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The prevalent patterns of one size, and the candidates that they give for the next size.
 *
 * <p>Adding a feature to a pattern never raises its participation index, so a candidate is a
 * pattern whose every sub-pattern is prevalent (the Apriori rule). Each comes from joining two
 * <em>siblings</em>: patterns that differ in their last feature alone. {A, B} and {A, C} give {A,
 * B, C}, provided that {B, C} is prevalent too.
 */
final class AprioriLevel {
  private final List<Pattern> patterns;
  private final Object2IntOpenHashMap<Pattern> numbers;

  /** For each pattern, the number that follows its last sibling. */
  private final int[] siblingsEnd;

  /** A pattern to check. {@code subPatterns[i]} numbers the pattern without its i-th feature. */
  static final class Candidate {
    final Pattern pattern;
    final int[] subPatterns;

    private Candidate(Pattern pattern, int[] subPatterns) {
      this.pattern = pattern;
      this.subPatterns = subPatterns;
    }
  }

  /** Takes patterns of one size in lexicographic order, and numbers them so. */
  AprioriLevel(List<Pattern> patterns) {
    this.patterns = patterns;
    this.numbers = new Object2IntOpenHashMap<>(patterns.size());
    this.siblingsEnd = new int[patterns.size()];
    for (int i = patterns.size() - 1; i >= 0; i--) {
      numbers.put(patterns.get(i), i);
      boolean hasLater = i + 1 < size() && patterns.get(i).sharesPrefix(patterns.get(i + 1));
      siblingsEnd[i] = hasLater ? siblingsEnd[i + 1] : i + 1;
    }
  }

  int size() {
    return patterns.size();
  }

  Pattern pattern(int number) {
    return patterns.get(number);
  }

  int[] laterSiblings(int number) {
    return IntStream.range(number + 1, siblingsEnd[number]).toArray();
  }

  /** The union of a pattern and a later sibling, or null if a part of it is not prevalent. */
  @Nullable Candidate join(int number, int sibling) {
    Pattern union = patterns.get(number).plus(patterns.get(sibling).last());
    int size = union.size();
    int[] subPatterns = new int[size];
    subPatterns[size - 1] = number;
    subPatterns[size - 2] = sibling;
    for (int position = 0; position < size - 2; position++) {
      subPatterns[position] = numbers.getOrDefault(union.without(position), -1);
      if (subPatterns[position] < 0) {
        return null;
      }
    }
    return new Candidate(union, subPatterns);
  }
}
