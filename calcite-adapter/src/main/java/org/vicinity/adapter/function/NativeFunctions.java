package org.vicinity.adapter.function;

import java.util.List;
import java.util.Optional;

/** The list of table functions. */
public final class NativeFunctions {
  private static final List<NativeFunction> ALL =
      List.of(
          new TopKTrianglesFunction(),
          new TriangleChangesFunction(),
          new KnnCtFunction(),
          new ColocationsFunction(),
          new ColocationMembersFunction(),
          new ColocationInstancesFunction(),
          new NeighborsFunction(),
          new NearestPointsFunction(),
          new ReadFileFunction());

  private NativeFunctions() {}

  public static List<NativeFunction> all() {
    return ALL;
  }

  public static Optional<NativeFunction> named(String name) {
    return ALL.stream()
        .filter(function -> function.signature().name().equalsIgnoreCase(name))
        .findFirst();
  }
}
