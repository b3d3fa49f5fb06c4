package org.vicinity.engine;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.plan.PlannedQuery;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.Writer;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Plans INSERT. */
final class Inserts {
  private final StoredTable table;
  private final List<Integer> targets;
  private final boolean namesTargets;
  private final Assignments assignments = new Assignments();

  /** INSERT ... VALUES, whose rows a batch can gather from many runs and write at once. */
  record OfValues(StoredTable table, List<List<Assignments.Value>> rows, Computed computed)
      implements Command.Change {
    @Override
    public long apply(Writer writer, Execution execution) {
      return writer.insert(table, evaluate(execution));
    }

    Iterator<@Nullable Object[]> evaluate(Execution execution) {
      List<@Nullable Object> values = computed.evaluate(execution);
      return Iterators.transform(
          rows.iterator(),
          cells -> {
            execution.tick();
            @Nullable Object[] row = new Object[cells.size()];
            Arrays.setAll(row, i -> cells.get(i).get(execution, values));
            return row;
          });
    }
  }

  private Inserts(StoredTable table, @Nullable SqlNodeList names) {
    this.table = table;
    namesTargets = names != null;
    targets =
        names == null
            ? IntStream.range(0, table.columns().size()).boxed().toList()
            : Names.columns(names, table.name(), table.columns());
  }

  static Command plan(SqlInsert insert, Planner planner, Catalog catalog) {
    if (insert.isUpsert()) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED, "UPSERT is not supported. Use UPDATE and INSERT");
    }
    Inserts inserts =
        new Inserts(Names.table(insert.getTargetTable(), catalog), insert.getTargetColumnList());
    SqlNode source = insert.getSource();
    return source.getKind() == SqlKind.VALUES
        ? inserts.ofValues((SqlCall) source, planner)
        : inserts.ofQuery(source, planner);
  }

  private Command ofValues(SqlCall values, Planner planner) {
    List<List<Assignments.Value>> rows = new ArrayList<>();
    for (SqlNode row : values.getOperandList()) {
      List<SqlNode> cells = ((SqlCall) row).getOperandList();
      checkWidth(cells.size());
      rows.add(
          cells(
              target ->
                  assignments.of(cells.get(target), table.columns().get(targets.get(target)))));
    }
    Computed computed = new Computed(assignments.expressions(), planner);
    return new Command.Write(
        new Parameters(computed.parameters(), assignments.assigned()),
        "Insert(table=[%s], rows=[%d])\n".formatted(table.name(), rows.size()),
        new OfValues(table, rows, computed));
  }

  private Command ofQuery(SqlNode source, Planner planner) {
    PlannedQuery query = planner.plan(source);
    checkWidth(query.columns().size());
    List<UnaryOperator<@Nullable Object>> converters =
        IntStream.range(0, targets.size())
            .mapToObj(
                i ->
                    Assignments.converter(
                        query.columns().get(i), table.columns().get(targets.get(i))))
            .toList();
    List<Assignments.Value> defaults = cells(target -> (execution, computed) -> null);
    Computed computed = new Computed(assignments.expressions(), planner);
    StoredTable into = table;
    boolean fitsAsItIs =
        targets.size() == table.columns().size()
            && IntStream.range(0, targets.size())
                .allMatch(
                    i ->
                        targets.get(i) == i
                            && Assignments.fits(query.columns().get(i), table.columns().get(i)));
    int[] positions = targets.stream().mapToInt(Integer::intValue).toArray();
    return new Command.Write(
        new Parameters(query.parameters(), Map.of()),
        "Insert(table=[%s])\n%s".formatted(table.name(), query.plan().indent(2)),
        (writer, execution) -> {
          try (Rows rows = query.reader().apply(execution)) {
            if (fitsAsItIs) {
              return RowIterator.insert(rows, into, writer, execution);
            }
            return writer.insert(
                into,
                new RowIterator(
                    rows,
                    execution,
                    given -> {
                      // For each row, since a default may be RAND().
                      List<@Nullable Object> values = computed.evaluate(execution);
                      @Nullable Object[] row = new Object[defaults.size()];
                      Arrays.setAll(row, i -> defaults.get(i).get(execution, values));
                      for (int i = 0; i < positions.length; i++) {
                        row[positions[i]] = converters.get(i).apply(given[i]);
                      }
                      return row;
                    }));
          }
        });
  }

  /** A value for each column of the table: the one given for it, or else its default. */
  private List<Assignments.Value> cells(IntFunction<Assignments.Value> given) {
    return IntStream.range(0, table.columns().size())
        .mapToObj(
            column -> {
              int target = namesTargets ? targets.indexOf(column) : column;
              return target < 0
                  ? assignments.defaultOf(table.columns().get(column))
                  : given.apply(target);
            })
        .toList();
  }

  private void checkWidth(int width) {
    if (width != targets.size()) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "INSERT gives %d values for the %d columns of %s: %s"
              .formatted(
                  width,
                  targets.size(),
                  table.name(),
                  Names.list(targets.stream().map(table.columns()::get).toList())));
    }
  }
}
