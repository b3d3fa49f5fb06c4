package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Signature.column;
import static org.vicinity.adapter.function.Signature.idColumn;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.index.Arrivals;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.triangles.Triangle;
import org.vicinity.udf.triangles.TriangleChange;
import org.vicinity.udf.triangles.TriangleMonitor;
import org.vicinity.udf.triangles.TriangleWindow;

/** TRIANGLE_CHANGES, which replays a table through a monitor of its own. */
final class TriangleChangesFunction implements NativeFunction {
  private static final Signature SIGNATURE =
      new Signature(
          "TRIANGLE_CHANGES",
          TriangleOptions.POSITIONAL,
          TriangleOptions.OPTIONS,
          List.of(
              column("step", SqlTypeName.BIGINT),
              idColumn("arrived_id"),
              column("event", SqlTypeName.VARCHAR),
              idColumn("id1"),
              idColumn("id2"),
              idColumn("id3"),
              column("perimeter", SqlTypeName.DOUBLE)),
          "The triangles that enter and leave the top k as a window slides over the table, a row at a time",
          "SELECT * FROM TRIANGLE_CHANGES(TABLE places, k => 3, last_n => 100)");

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    if (!TriangleOptions.hasWindow(call)) {
      throw missingWindow();
    }
    return TriangleOptions.chooseColumns(call).operator(SIGNATURE, Replay::new);
  }

  private static VicinityException missingWindow() {
    return new VicinityException(
        SqlState.BAD_ARGUMENT, "TRIANGLE_CHANGES needs a window: give last_n or last_seconds");
  }

  private static final class Replay implements Rows {
    private final Execution execution;
    private final Arrivals arrivals;
    private final TriangleMonitor monitor;
    private Iterator<TriangleChange> changes = Collections.emptyIterator();
    private long step;
    private long arrived;

    Replay(Invocation call, PointFormat format) {
      TriangleWindow window =
          TriangleOptions.window(call).orElseThrow(TriangleChangesFunction::missingWindow);
      execution = call.execution();
      arrivals = Arrivals.of(call.input(PointColumns.DATA), format, execution);
      monitor = new TriangleMonitor(format.metric(), arrivals.points().idOrder(), window);
    }

    @Override
    public @Nullable Object @Nullable [] next() {
      while (!changes.hasNext()) {
        Arrivals.Arrival next = arrivals.next();
        if (next == null) {
          return null;
        }
        execution.tick();
        step++;
        arrived = next.id();
        changes =
            monitor.slide(arrived, next.order(), next.x(), next.y(), execution.budget()).iterator();
      }
      TriangleChange change = changes.next();
      Triangle t = change.triangle();
      PointRows points = arrivals.points();
      return new Object[] {
        step,
        points.id(arrived),
        change.enters() ? "enter" : "leave",
        points.id(t.id1()),
        points.id(t.id2()),
        points.id(t.id3()),
        t.perimeter()
      };
    }

    @Override
    public void close() {
      arrivals.close();
    }
  }
}
