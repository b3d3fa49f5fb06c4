package org.vicinity.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicinity.udf.geometry.Metric;

class TilingTest {
  @ParameterizedTest
  @EnumSource(Scene.class)
  void aTileHoldsEveryPointWithinTheHaloOfOneThatItOwns(Scene scene) {
    for (int seed = 0; seed < 6; seed++) {
      PointBlock points = block(scene.places(600, seed));
      // An actual distance, so that some pair is exactly that far apart.
      double halo = seed == 0 ? 0 : seed == 1 ? scene.radius : distance(scene, points, 0, seed);
      Tiling tiling = TilingBuilder.build(scene.metric, points, 64, 0).withHalo(halo);
      int[] owners =
          IntStream.range(0, points.size())
              .map(p -> tiling.owner(points.x(p), points.y(p)))
              .toArray();
      for (int point = 0; point < points.size(); point++) {
        List<Integer> holders = new ArrayList<>();
        holders.add(tiling.route(points, point, holders::add));
        int from = point;
        Set<Integer> needed =
            IntStream.range(0, points.size())
                .filter(to -> distance(scene, points, from, to) <= halo)
                .mapToObj(to -> owners[to])
                .collect(Collectors.toSet());
        assertThat(holders).doesNotHaveDuplicates().containsAll(needed).endsWith(owners[point]);
      }
    }
  }

  @Test
  void allSpellingsOfALocationHaveOnePosition() {
    assertThat(Tiling.position(Metric.SPHERE, -180, 12))
        .isEqualTo(Tiling.position(Metric.SPHERE, 180, 12));
    assertThat(Tiling.position(Metric.SPHERE, 33, 90))
        .isEqualTo(Tiling.position(Metric.SPHERE, -7, 90));
    assertThat(Tiling.position(Metric.PLANE, -0.0, -0.0))
        .isEqualTo(Tiling.position(Metric.PLANE, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 64})
  void aDenseCentreIsSharedOutEvenly(int tiles) {
    Tiling tiling =
        TilingBuilder.build(Metric.PLANE, block(Scene.CITY.places(1024 * tiles, 1)), tiles, 0.01);
    int[] owned = new int[tiles];
    Scene.CITY.places(2000 * tiles, 2).all().forEach(p -> owned[tiling.owner(p.x(), p.y())]++);
    assertThat(IntStream.of(owned).boxed())
        .allSatisfy(count -> assertThat(count).isBetween(1700, 2300));
  }

  @Test
  void tilesAreNotCutWhereTheHaloWouldCopyEverything() {
    PointBlock lattice = block(Scene.LATTICE.places(2000, 1));
    assertThat(TilingBuilder.build(Metric.PLANE, lattice, 64, 1).tiles()).isEqualTo(64);
    // No tile is much narrower than its halo, so a point is in about nine tiles at most.
    Tiling coarse = TilingBuilder.build(Metric.PLANE, lattice, 1000, 10);
    List<Integer> copies = new ArrayList<>();
    IntStream.range(0, lattice.size()).forEach(point -> coarse.route(lattice, point, copies::add));
    assertThat(copies).hasSizeBetween(lattice.size(), 8 * lattice.size());
    assertThat(TilingBuilder.build(Metric.PLANE, lattice, 64, Double.POSITIVE_INFINITY).tiles())
        .isEqualTo(1);
  }

  private static double distance(Scene scene, PointBlock points, int a, int b) {
    return scene.metric.distance(points.x(a), points.y(a), points.x(b), points.y(b));
  }

  private static PointBlock block(Places places) {
    PointBlock.Builder block = new PointBlock.Builder();
    places.all().forEach(p -> block.add(p.x(), p.y(), p.id(), null));
    return block.build();
  }
}
