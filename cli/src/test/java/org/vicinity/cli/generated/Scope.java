package org.vicinity.cli.generated;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an expression may read.
 *
 * @param own the columns of its own query's tables
 * @param outer those of the queries around it
 * @param key columns in which two rows are equal only if they are equal in all
 */
record Scope(List<Term> own, List<Term> outer, List<String> key) {
  static final Scope EMPTY = new Scope(List.of(), List.of(), List.of());

  record Term(String sql, Kind kind) {}

  Scope join(Scope other) {
    return new Scope(concat(own, other.own), outer, concat(key, other.key));
  }

  /** Where a sub-query starts. */
  Scope nested() {
    return new Scope(List.of(), concat(outer, own), List.of());
  }

  /** An aggregate of outer columns alone would belong to the outer query. */
  Scope withoutOuter() {
    return new Scope(own, List.of(), key);
  }

  Scope with(List<Term> terms) {
    return new Scope(terms, outer, terms.stream().map(Term::sql).toList());
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
