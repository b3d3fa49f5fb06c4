package org.vicinity.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.graph.CoreTreeIndex;

/** A graph's index as every executor gets it. Nodes are Longs or Strings. */
@DefaultSerializer(JavaSerializer.class)
final class SharedGraph implements Serializable {
  private static final long serialVersionUID = 1;

  private final CoreTreeIndex index;

  /** Text nodes in order, so that a node's position is its code; null if nodes are numbers. */
  private final @Nullable List<String> names;

  SharedGraph(CoreTreeIndex index, @Nullable List<String> names) {
    this.index = index;
    this.names = names;
  }

  CoreTreeIndex index() {
    return index;
  }

  /** The number by which the index knows a node; empty if it is in no edge. */
  OptionalLong code(Object node) {
    long code = names == null ? (long) node : Collections.binarySearch(names, (String) node);
    return index.contains(code) ? OptionalLong.of(code) : OptionalLong.empty();
  }

  Object node(long code) {
    return names == null ? (Object) code : names.get((int) code);
  }
}
