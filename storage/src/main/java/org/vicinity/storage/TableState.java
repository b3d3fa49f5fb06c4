package org.vicinity.storage;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;

/**
 * One table as a snapshot sees it: segments, the loose rows laid over them, and then the changes of
 * the snapshot's own transaction. Immutable.
 *
 * @param segments in order of key; no two overlap
 * @param loose the committed rows and deletions that have not been folded into a segment yet
 * @param bufferedWeight the weight of the rows inserted into the overlay since the last segment
 */
record TableState(
    H2Table heap,
    TableVersion version,
    List<Segment> segments,
    Overlay loose,
    Overlay overlay,
    int bufferedWeight) {
  static TableState empty(H2Table heap) {
    return committed(heap, new TableVersion(0), List.of(), new Overlay(heap.rowType));
  }

  static TableState committed(
      H2Table heap, TableVersion version, List<Segment> segments, Overlay loose) {
    return new TableState(
        heap, version, List.copyOf(segments), loose, new Overlay(heap.rowType), 0);
  }

  TableState plus(List<RowChange> changes, int insertedWeight) {
    return new TableState(
        heap,
        version.after(changes),
        segments,
        loose,
        overlay.plus(changes),
        bufferedWeight + insertedWeight);
  }

  /** This state with a segment's rows appended, which cuts its history. */
  TableState plus(Segment segment) {
    List<Segment> more = ImmutableList.<Segment>builder().addAll(segments).add(segment).build();
    return new TableState(
        heap, new TableVersion(version.rowCount() + segment.rowCount), more, loose, overlay, 0);
  }

  /** The least key above all those in segments. */
  long segmentsEnd() {
    return segments.isEmpty() ? 0 : segments.get(segments.size() - 1).lastKey() + 1;
  }

  /** What is laid over the segments in a stretch, in order of key. */
  List<RowChange> changesIn(Stretch stretch) {
    return RowChange.overriding(
        loose.between(stretch.from(), stretch.to()), overlay.between(stretch.from(), stretch.to()));
  }

  /** Whether a segment's row with this key is out of date. */
  boolean replaces(long rowKey) {
    return overlay.contains(rowKey) || loose.contains(rowKey);
  }

  /** The rows outside segments that have this {@linkplain RowType#key key} in these columns. */
  List<RowChange> findLoose(List<Integer> columns, Object key) {
    List<RowChange> found = new ArrayList<>(loose.find(columns, key));
    found.removeIf(row -> overlay.contains(row.rowKey()));
    found.addAll(overlay.find(columns, key));
    return found;
  }
}
