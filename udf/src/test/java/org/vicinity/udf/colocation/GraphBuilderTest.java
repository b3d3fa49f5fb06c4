package org.vicinity.udf.colocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vicinity.udf.Budget;
import org.vicinity.udf.colocation.Locations.Place;
import org.vicinity.udf.geometry.LocationTree;
import org.vicinity.udf.geometry.Points;
import org.vicinity.udf.geometry.RandomPoints;

class GraphBuilderTest {
  @Test
  void everyWayToAGraphGivesThePairsWithinTheRadius() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Points points = RandomPoints.of(random, 1 + random.nextInt(500));
      LocationTree tree = LocationTree.build(points, new int[points.size()], Budget.standard());
      RandomPoints source = new RandomPoints(random);
      List<Place> late =
          Stream.generate(source::next)
              .limit(80)
              .map(point -> Place.of(tree.metric(), point[0], point[1]))
              .filter(place -> tree.find(place.x(), place.y()) < 0)
              .distinct()
              .toList();
      Locations locations = new Locations(tree, late);
      double[] radii =
          random
              .ints(3, 0, points.size())
              .mapToDouble(i -> points.distance(0, i))
              .sorted()
              .toArray();
      GraphBuilder builder = new GraphBuilder(tree, radii[1], Budget.standard());
      NeighborGraph smaller = new GraphBuilder(tree, radii[0], Budget.standard()).build();
      NeighborGraph larger = new GraphBuilder(tree, radii[2], Budget.standard()).build();
      List<List<Integer>> expected = rowsByBruteForce(locations, radii[1]);
      for (NeighborGraph graph :
          List.of(builder.build(), builder.grow(smaller), builder.narrow(larger))) {
        assertThat(rows(builder.addLate(graph, late))).as("seed %d", seed).isEqualTo(expected);
      }
    }
  }

  private static List<List<Integer>> rowsByBruteForce(Locations locations, double radius) {
    List<Place> places = IntStream.range(0, locations.size()).mapToObj(locations::place).toList();
    List<List<Integer>> rows = new ArrayList<>();
    for (Place from : places) {
      List<Integer> row = new ArrayList<>();
      for (int i = 0; i < places.size(); i++) {
        Place to = places.get(i);
        if (locations.tree().metric().distance(from.x(), from.y(), to.x(), to.y()) <= radius) {
          row.add(i);
        }
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<List<Integer>> rows(NeighborGraph graph) {
    List<List<Integer>> rows = new ArrayList<>();
    for (int location = 0; location < graph.size(); location++) {
      List<Integer> row = new ArrayList<>();
      graph.row(location).forEach(row::add);
      rows.add(row);
    }
    return rows;
  }
}
