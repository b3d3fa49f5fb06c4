package org.vicinity.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.apache.calcite.rel.core.JoinRelType;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.RowMatcher;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;

/**
 * Makes a join's rows of a batch of outer rows and their matches, in the order of the outer rows.
 */
final class JoinedRows implements Batches {
  private final JoinRelType type;
  private final Batch outer;
  private final Batches matches;
  private final List<ValueKind> innerKinds;

  /** Every outer row before this one has been seen with a match, or is known to have none. */
  private int unseen;

  JoinedRows(JoinRelType type, Batch outer, Batches matches, List<ValueKind> innerKinds) {
    this.type = type;
    this.outer = outer;
    this.matches = matches;
    this.innerKinds = innerKinds;
  }

  static boolean canMake(JoinRelType type) {
    return type == JoinRelType.INNER
        || type == JoinRelType.LEFT
        || type == JoinRelType.SEMI
        || type == JoinRelType.ANTI;
  }

  @Override
  public @Nullable Batch next() {
    Batch found = matches.next();
    if (type == JoinRelType.INNER) {
      return found == null
          ? null
          : outer
              .takeLazily(RowMatcher.outerRows(found), found.size())
              .beside(found.withoutLastColumn());
    }
    if (found == null && unseen == outer.size()) {
      return null;
    }
    IntArrayList outerRows = new IntArrayList();
    IntArrayList innerRows = new IntArrayList();
    if (found == null) {
      passOver(outer.size(), outerRows, innerRows);
      return combine(outerRows, Batch.ofRows(innerKinds, List.of()), innerRows);
    }
    int[] matched = RowMatcher.outerRows(found);
    for (int i = 0; i < matched.length; i++) {
      passOver(matched[i], outerRows, innerRows);
      if (type == JoinRelType.LEFT || (type == JoinRelType.SEMI && unseen == matched[i])) {
        outerRows.add(matched[i]);
        innerRows.add(i);
      }
      unseen = matched[i] + 1;
    }
    return combine(outerRows, found.withoutLastColumn(), innerRows);
  }

  /** Deals with the outer rows before {@code end} that have no match. */
  private void passOver(int end, IntArrayList outerRows, IntArrayList innerRows) {
    for (; unseen < end; unseen++) {
      if (type != JoinRelType.SEMI) {
        outerRows.add(unseen);
        innerRows.add(Vector.NO_ROW);
      }
    }
  }

  private Batch combine(IntArrayList outerRows, Batch inner, IntArrayList innerRows) {
    Batch left = outer.takeLazily(outerRows.elements(), outerRows.size());
    return type.projectsRight()
        ? left.beside(inner.takeLazily(innerRows.elements(), innerRows.size()))
        : left;
  }
}
