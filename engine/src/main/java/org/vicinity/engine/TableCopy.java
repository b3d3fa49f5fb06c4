package org.vicinity.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.analysis.Queries;
import org.vicinity.engine.plan.PlannedQuery;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Column;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.UniqueKey;
import org.vicinity.storage.Writer;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;

/** Fills an altered table from the old one, a batch at a time. */
final class TableCopy {
  /** Few enough to hold even if each gets a large new value. */
  private static final int SLICE_ROWS = 1024;

  private final int oldWidth;
  private final List<Function<OldRows, Vector>> columns = new ArrayList<>();
  private final List<UniqueKey> unprovenKeys;

  /** Gives the old columns, and then the expressions that new values are made of. */
  private final PlannedQuery query;

  private record OldRows(Batch batch, Execution execution) {}

  TableCopy(StoredTable old, StoredTable altered, List<Blueprint.Source> sources, Planner planner) {
    oldWidth = old.columns().size();
    Assignments assignments = new Assignments();
    for (int i = 0; i < sources.size(); i++) {
      if (sources.get(i) instanceof Blueprint.Kept kept) {
        columns.add(rows -> rows.batch.column(kept.position()));
      } else {
        Column column = altered.columns().get(i);
        Assignments.Value value =
            assignments.of(((Blueprint.Derived) sources.get(i)).value(), column);
        columns.add(rows -> derive(value, column, rows));
      }
    }
    query = planner.plan(Queries.selectAll(Names.of(old), assignments.expressions(), null));
    unprovenKeys = altered.keys().stream().filter(key -> !follows(key, old, sources)).toList();
  }

  /** Whether a key has, unchanged, all the columns of a key that the old rows obey. */
  private static boolean follows(UniqueKey key, StoredTable old, List<Blueprint.Source> sources) {
    List<Blueprint.Source> own = key.columns().stream().map(sources::get).toList();
    return old.keys().stream()
        .anyMatch(
            obeyed -> obeyed.columns().stream().map(Blueprint.Kept::new).allMatch(own::contains));
  }

  void into(StoredTable table, Writer writer, Execution execution) {
    List<ValueKind> kinds = query.columns().stream().map(Columns::kindOf).toList();
    try (Batches old = BatchRows.read(query.reader().apply(execution).asParts(kinds, execution))) {
      writer.fill(
          table,
          old.flatMap(batch -> batch.inSlices(SLICE_ROWS))
              .map(batch -> altered(new OldRows(batch, execution))),
          unprovenKeys);
    }
  }

  private Batch altered(OldRows rows) {
    rows.execution.control().poll();
    return new Batch(
        rows.batch.size(), columns.stream().map(column -> column.apply(rows)).toList());
  }

  private Vector derive(Assignments.Value value, Column column, OldRows rows) {
    VectorBuilder values = new VectorBuilder(Columns.kindOf(column), rows.batch.size());
    boolean hasExpressions = rows.batch.width() > oldWidth;
    for (int row = 0; row < rows.batch.size(); row++) {
      values.add(
          value.get(
              rows.execution,
              hasExpressions
                  ? Assignments.external(rows.batch.row(row), query.columns(), oldWidth)
                  : List.of()));
    }
    return values.build();
  }
}
