package org.vicinity.adapter.function;

import java.util.List;
import java.util.Optional;

/** The list of table functions. */
public final class TableFunctions {
  private static final List<TableFunction> ALL =
      List.of(
          new TopKTriangles(),
          new TriangleChanges(),
          new KnnCt(),
          new Colocations(),
          new ColocationMembers(),
          new ColocationInstances(),
          new Neighbors(),
          new NearestPoints(),
          new ReadFile());

  private TableFunctions() {}

  public static List<TableFunction> all() {
    return ALL;
  }

  public static Optional<TableFunction> named(String name) {
    return ALL.stream()
        .filter(function -> function.signature().name().equalsIgnoreCase(name))
        .findFirst();
  }
}
