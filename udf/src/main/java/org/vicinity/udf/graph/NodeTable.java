package org.vicinity.udf.graph;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import org.vicinity.udf.IdOrder;

/** Translates between the caller's ids and our nodes. */
final class NodeTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final IdOrder order;
  private final Long2IntOpenHashMap nodeById;
  private long[] ids;

  /** Numbers distinct ids from 0, as they come. */
  NodeTable(IdOrder order, long[] distinctIds) {
    this.order = order;
    ids = Arrays.copyOf(distinctIds, Graph.withRoom(distinctIds.length));
    nodeById = new Long2IntOpenHashMap(ids.length);
    for (int node = 0; node < distinctIds.length; node++) {
      nodeById.put(ids[node], node);
    }
  }

  private NodeTable(NodeTable original) {
    order = original.order;
    nodeById = original.nodeById.clone();
    ids = original.ids.clone();
  }

  NodeTable copy() {
    return new NodeTable(this);
  }

  IdOrder order() {
    return order;
  }

  int size() {
    return nodeById.size();
  }

  /** A number above that of every node. */
  int capacity() {
    return ids.length;
  }

  /** The node with this id, or {@link Graph#NONE}. */
  int find(long id) {
    return nodeById.getOrDefault(id, Graph.NONE);
  }

  long id(int node) {
    return ids[node];
  }

  /** Compares two nodes by their ids. */
  int compare(int left, int right) {
    return left == right ? 0 : order.compare(ids[left], ids[right]);
  }

  void add(long id, int node) {
    if (node >= ids.length) {
      ids = Arrays.copyOf(ids, Graph.withRoom(node));
    }
    ids[node] = id;
    nodeById.put(id, node);
  }

  void remove(int node) {
    nodeById.remove(ids[node]);
  }

  void renumber(PatchNumbering numbering) {
    long[] oldIds = ids;
    ids = new long[oldIds.length];
    for (int node = 0; node < size(); node++) {
      ids[node] = oldIds[numbering.oldNumber(node)];
    }
    for (var entries = nodeById.long2IntEntrySet().iterator(); entries.hasNext(); ) {
      var entry = entries.next();
      entry.setValue(numbering.newNumber(entry.getIntValue()));
    }
  }

  long bytes() {
    long slots = HashCommon.arraySize(ids.length, Hash.DEFAULT_LOAD_FACTOR);
    return (long) Long.BYTES * ids.length + (Long.BYTES + Integer.BYTES) * slots;
  }
}
