package org.vicinity.udf.graph;

import java.util.Arrays;
import org.vicinity.udf.IdOrder;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Collects the result of a search one <em>level</em> at a time. A level is all the nodes at one
 * distance; they arrive in any order, and are sorted by id when the level closes.
 *
 * <p>The last level may be far larger than the room left for it. Whenever it holds twice what fits,
 * only the lowest ids are kept, and the highest of them becomes the <em>cutoff</em>. With two
 * places left and the ids 9, 4, 7 and 2, the cutoff is 4, and the search can skip all higher ids.
 */
final class NearestCollector {
  static final int BYTES_PER_NODE = Long.BYTES + Double.BYTES;

  private final IdSorter sorter;
  private long[] ids = new long[64];
  private double[] distances = new double[64];
  private int size;
  private int wanted;
  private boolean withTies;

  private int levelStart;
  private double levelDistance;
  private boolean hasCutoff;
  private long cutoff;

  NearestCollector(IdOrder order) {
    sorter = new IdSorter(order);
  }

  void reset(KnnQuery query) {
    wanted = (int) Math.min(query.wanted(), Integer.MAX_VALUE);
    withTies = query.withTies();
    size = 0;
    levelStart = 0;
    levelDistance = 0;
    hasCutoff = false;
  }

  int size() {
    return size;
  }

  /** Whether no farther node can be in the answer. */
  boolean isFull() {
    return size >= wanted;
  }

  /** Whether this id, and so every later one, has lost the tie for the last places. */
  boolean isPastCutoff(long id) {
    return hasCutoff && sorter.precedes(cutoff, id);
  }

  /** Goes on to a distance that is no less than the last. Returns false if the answer is done. */
  boolean moveTo(double distance) {
    if (distance == levelDistance) {
      return true;
    }
    if (isFull()) {
      return false;
    }
    closeLevel();
    levelDistance = distance;
    return true;
  }

  /** Offers a node at the current distance. */
  void offer(long id) {
    if (isPastCutoff(id)) {
      return;
    }
    if (size == ids.length) {
      ids = Arrays.copyOf(ids, 2 * size);
      distances = Arrays.copyOf(distances, 2 * size);
    }
    ids[size] = id;
    distances[size++] = levelDistance;
    if (size - wanted >= wanted - levelStart && !withTies) {
      keepLowestIds();
    }
  }

  NearestNodes finish() {
    if (size > wanted && !withTies) {
      keepLowestIds();
    }
    closeLevel();
    if (size > 0 && distances[size - 1] == Double.POSITIVE_INFINITY) {
      throw new VicinityException(
          SqlState.NUMBER_OUT_OF_RANGE,
          "The weights along a path add up to more than a DOUBLE holds."
              + " Scale them down, or set max_distance");
    }
    return new NearestNodes(Arrays.copyOf(ids, size), Arrays.copyOf(distances, size));
  }

  private void keepLowestIds() {
    sorter.select(ids, levelStart, size, wanted - 1);
    size = wanted;
    cutoff = ids[wanted - 1];
    hasCutoff = true;
  }

  private void closeLevel() {
    sorter.sort(ids, levelStart, size);
    levelStart = size;
  }
}
