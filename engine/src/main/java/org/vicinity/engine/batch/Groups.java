package org.vicinity.engine.batch;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;

/** Numbers distinct rows from 0, in the order in which they are first seen. */
public final class Groups {
  private final List<VectorBuilder> columns;
  private final IntArrayList hashes = new IntArrayList();

  /** Open addressing. Each slot holds a group's number plus one. */
  private int[] slots = new int[64];

  private Batch keys;

  Groups(List<ValueKind> kinds) {
    columns = kinds.stream().map(kind -> new VectorBuilder(kind, 0)).toList();
    keys = Batch.ofRows(kinds, List.of());
  }

  /** The group of each of some rows, which may be very many. */
  public static int[] number(Batch rows, Execution execution) {
    Groups groups = new Groups(rows.columns().stream().map(Vector::kind).toList());
    IntArrayList numbers = new IntArrayList(rows.size());
    rows.inSlices(Batch.USUAL_SIZE)
        .forEach(
            slice -> {
              execution.tick();
              numbers.addElements(numbers.size(), groups.assign(slice, new IntArrayList()));
            });
    return numbers.toIntArray();
  }

  /** A row for each group. */
  Batch keys() {
    return keys;
  }

  /** Returns the group of each row, and adds to {@code firsts} the rows that start one. */
  int[] assign(Batch rows, IntArrayList firsts) {
    int known = keys.size();
    if (rows.width() == 0 && known == 1) {
      return new int[rows.size()];
    }
    int[] groups = rows.hashes();
    for (int row = 0; row < groups.length; row++) {
      int hash = groups[row];
      int slot = hash & (slots.length - 1);
      int group = slots[slot] - 1;
      while (group >= 0
          && !(hashes.getInt(group) == hash
              && (group < known
                  ? rows.isSame(row, keys, group)
                  : rows.isSame(row, rows, firsts.getInt(group - known))))) {
        slot = (slot + 1) & (slots.length - 1);
        group = slots[slot] - 1;
      }
      if (group < 0) {
        group = add(hash, slot);
        firsts.add(row);
      }
      groups[row] = group;
    }
    if (!firsts.isEmpty()) {
      append(rows.take(firsts.elements(), firsts.size()));
    }
    return groups;
  }

  private int add(int hash, int slot) {
    hashes.add(hash);
    slots[slot] = hashes.size();
    if (2 * hashes.size() > slots.length) {
      slots = new int[2 * slots.length];
      for (int group = 0; group < hashes.size(); group++) {
        int free = hashes.getInt(group) & (slots.length - 1);
        while (slots[free] != 0) {
          free = (free + 1) & (slots.length - 1);
        }
        slots[free] = group + 1;
      }
    }
    return hashes.size() - 1;
  }

  private void append(Batch rows) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).addAll(rows.column(i), 0, rows.size());
    }
    keys = new Batch(hashes.size(), columns.stream().map(VectorBuilder::build).toList());
  }
}
