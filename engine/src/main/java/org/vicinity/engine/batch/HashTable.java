package org.vicinity.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.HashChains;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;

/** Rows that can be found by the values of some columns. NULL equals nothing. Safe to share. */
final class HashTable {
  private final Batch rows;
  private final Batch keys;
  private final HashChains chains;

  HashTable(Batch rows, List<Integer> keyColumns) {
    this.rows = rows;
    keys = rows.select(keyColumns);
    chains = new HashChains(keys.hashes());
  }

  /**
   * The matches of some keys, as a {@link RowMatcher} gives them; of each key, all or only the
   * first.
   */
  Batches match(Batch sought, boolean firstOnly, Execution execution) {
    int[] hashes = sought.hashes();
    return new Batches() {
      private int outer = -1;
      private int candidate = Vector.NO_ROW;

      @Override
      public @Nullable Batch next() {
        if (outer == hashes.length) {
          return null;
        }
        execution.tick();
        IntArrayList found = new IntArrayList();
        VectorBuilder outerRows = new VectorBuilder(ValueKind.LONG, 0);
        for (int tried = 0; tried < 2 * Batch.USUAL_SIZE && hasCandidate(); tried++) {
          boolean isMatch = keys.isSame(candidate, sought, outer);
          if (isMatch) {
            found.add(candidate);
            outerRows.addLong(outer);
          }
          candidate = isMatch && firstOnly ? Vector.NO_ROW : chains.next(candidate);
        }
        return rows.takeLazily(found.elements(), found.size()).beside(outerRows.build());
      }

      private boolean hasCandidate() {
        while (candidate == Vector.NO_ROW && ++outer < hashes.length) {
          candidate = chains.first(hashes[outer]);
          candidate =
              candidate != Vector.NO_ROW && hasNull(sought, outer) ? Vector.NO_ROW : candidate;
        }
        return candidate != Vector.NO_ROW;
      }
    };
  }

  private static boolean hasNull(Batch keys, int row) {
    for (int i = 0; i < keys.width(); i++) {
      if (keys.column(i).isNull(row)) {
        return true;
      }
    }
    return false;
  }
}
