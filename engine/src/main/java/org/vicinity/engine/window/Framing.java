package org.vicinity.engine.window;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Vector;

/** Finds the frame of each row: the rows of its partition that its function sees. */
record Framing(Edge start, Edge end, RexWindowExclusion exclusion) {
  /** Where a frame starts, inclusive, or ends, exclusive. It lies within the partition. */
  @FunctionalInterface
  interface Edge {
    int of(CurrentRow current, Batch rows);
  }

  static Framing of(RexWindow window) {
    return new Framing(
        edge(window, window.getLowerBound(), false),
        edge(window, window.getUpperBound(), true),
        window.getExclude());
  }

  private static Edge edge(RexWindow window, RexWindowBound bound, boolean isEnd) {
    int past = isEnd ? 1 : 0;
    if (bound.isUnbounded()) {
      return (at, rows) -> isEnd ? at.partitionEnd : at.partitionStart;
    } else if (bound.isCurrentRow()) {
      return window.isRows()
          ? (at, rows) -> at.row + past
          : (at, rows) -> isEnd ? at.peersEnd : at.peersStart;
    }
    RexNode offset = requireNonNull(bound.getOffset());
    int direction = bound.isPreceding() ? -1 : 1;
    if (!window.isRows()) {
      return RangeEdge.of(window.orderKeys.get(0), offset, direction, isEnd);
    } else if (!SqlTypeUtil.isNumeric(offset.getType()) && !SqlTypeUtil.isNull(offset.getType())) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT, "The offset of a ROWS frame must be a number");
    }
    int column = WindowExtractor.columnOf(offset);
    return (at, rows) -> {
      long distance = (int) offsetAt(rows.column(column), at.row).doubleValue();
      return Ints.constrainToRange(
          Ints.saturatedCast(at.row + direction * distance + past),
          at.partitionStart,
          at.partitionEnd);
    };
  }

  static Number offsetAt(Vector offsets, int row) {
    if (offsets.get(row) instanceof Number offset && offset.doubleValue() >= 0) {
      return offset;
    }
    throw new VicinityException(
        SqlState.BAD_ARGUMENT, "The offset of a window's frame must not be negative, NULL or NaN");
  }

  RowRanges frameOf(CurrentRow at, Batch rows) {
    int from = start.of(at, rows);
    int to = end.of(at, rows);
    RowRanges frame = new RowRanges();
    if (exclusion == RexWindowExclusion.EXCLUDE_NO_OTHER) {
      frame.add(from, to);
      return frame;
    }
    boolean excludesPeers = exclusion != RexWindowExclusion.EXCLUDE_CURRENT_ROW;
    frame.add(from, Math.min(to, excludesPeers ? at.peersStart : at.row));
    if (exclusion == RexWindowExclusion.EXCLUDE_TIES) {
      frame.add(Math.max(from, at.row), Math.min(to, at.row + 1));
    }
    frame.add(Math.max(from, excludesPeers ? at.peersEnd : at.row + 1), to);
    return frame;
  }
}
