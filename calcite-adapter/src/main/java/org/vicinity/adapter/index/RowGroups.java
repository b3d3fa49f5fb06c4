package org.vicinity.adapter.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.geometry.Metric;

/** The groups of a {@link SearchableRows}: for each name, one for each of some further values. */
final class RowGroups {
  private final Metric metric;
  private final Map<Key, RowGroup> byKey = new HashMap<>();
  private final Map<List<Object>, List<RowGroup>> byName = new HashMap<>();

  private record Key(List<Object> name, List<@Nullable Object> values) {}

  RowGroups(Metric metric) {
    this.metric = metric;
  }

  List<RowGroup> named(List<Object> name) {
    return byName.getOrDefault(name, List.of());
  }

  Stream<RowGroup> all() {
    return byKey.values().stream();
  }

  int size() {
    return byKey.size();
  }

  /** A group, which is made if it is missing. */
  RowGroup obtain(List<Object> name, List<@Nullable Object> values) {
    Key key = new Key(name, values);
    RowGroup known = byKey.get(key);
    return known != null ? known : add(key, new RowGroup(metric));
  }

  private RowGroup add(Key key, RowGroup group) {
    byKey.put(key, group);
    byName.computeIfAbsent(key.name, unused -> new ArrayList<>(1)).add(group);
    return group;
  }

  void remove(List<Object> name, List<@Nullable Object> values) {
    List<RowGroup> named = named(name);
    named.remove(byKey.remove(new Key(name, values)));
    if (named.isEmpty()) {
      byName.remove(name);
    }
  }

  RowGroups copy() {
    RowGroups copy = new RowGroups(metric);
    byKey.forEach((key, group) -> copy.add(key, group.copy()));
    return copy;
  }
}
