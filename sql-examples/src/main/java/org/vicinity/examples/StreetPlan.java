package org.vicinity.examples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A bent grid of streets within an oval, cut by a river with three bridges. Every junction can be
 * reached, and the outskirts have gaps and dead ends.
 */
final class StreetPlan {
  private static final int HALF_COLUMNS = 15;
  private static final int HALF_ROWS = 11;
  private static final double BLOCK_METRES = 100;
  private static final int FIRST_ROW_NORTH_OF_RIVER = 3;
  private static final double RIVER_METRES = 70;
  private static final List<Integer> BRIDGE_COLUMNS = List.of(-10, 0, 9);

  /** Ids count from 1, outwards from the centre. */
  record Junction(int id, int column, int row, Spot spot) {}

  record Street(Junction from, Junction to, double metres) {}

  private record Cell(int column, int row) {
    /** 0 at the centre, and 1 at the edge of town. */
    double remoteness() {
      return StrictMath.hypot(column / (HALF_COLUMNS + 0.5), row / (HALF_ROWS + 0.5));
    }
  }

  final List<Junction> junctions = new ArrayList<>();
  final List<Street> streets = new ArrayList<>();

  StreetPlan(Random random) {
    IntStream.rangeClosed(-HALF_ROWS, HALF_ROWS)
        .boxed()
        .flatMap(
            row ->
                IntStream.rangeClosed(-HALF_COLUMNS, HALF_COLUMNS)
                    .mapToObj(column -> new Cell(column, row)))
        .filter(cell -> cell.remoteness() <= 1)
        .sorted(Comparator.comparingDouble(Cell::remoteness))
        .forEachOrdered(cell -> addJunction(cell, random));
    addStreets(random);
    streets.sort(
        Comparator.<Street>comparingInt(street -> street.from.id)
            .thenComparingInt(street -> street.to.id));
  }

  private void addJunction(Cell cell, Random random) {
    double east = BLOCK_METRES * cell.column + 60 * StrictMath.sin(cell.row / 4.0);
    double north =
        BLOCK_METRES * cell.row
            + 110 * StrictMath.sin(cell.column / 5.0)
            + (cell.row >= FIRST_ROW_NORTH_OF_RIVER ? RIVER_METRES : 0);
    Spot spot = new Spot(east, north).nearby(0, 10 + 20 * cell.remoteness(), random);
    junctions.add(new Junction(junctions.size() + 1, cell.column, cell.row, spot));
  }

  /** Keeps a random spanning tree, the bridges, and a share of the rest that falls outwards. */
  private void addStreets(Random random) {
    List<Street> candidates = new ArrayList<>();
    for (Junction from : junctions) {
      for (Junction to : junctions.subList(from.id, junctions.size())) {
        boolean adjacent = Math.abs(from.column - to.column) + Math.abs(from.row - to.row) == 1;
        if (adjacent && (!crossesRiver(from, to) || BRIDGE_COLUMNS.contains(from.column))) {
          double metres = from.spot.distanceTo(to.spot) * (1.01 + 0.05 * random.nextDouble());
          candidates.add(new Street(from, to, Math.round(10 * metres) / 10.0));
        }
      }
    }
    Collections.shuffle(candidates, random);
    int[] district = IntStream.rangeClosed(0, junctions.size()).toArray();
    for (Street street : candidates) {
      int kept = district[street.from.id];
      int absorbed = district[street.to.id];
      double remoteness = new Cell(street.to.column, street.to.row).remoteness();
      if (kept != absorbed
          || crossesRiver(street.from, street.to)
          || random.nextDouble() > 0.7 * remoteness) {
        streets.add(street);
        IntStream.range(0, district.length)
            .filter(id -> district[id] == absorbed)
            .forEach(id -> district[id] = kept);
      }
    }
  }

  private static boolean crossesRiver(Junction from, Junction to) {
    return (from.row >= FIRST_ROW_NORTH_OF_RIVER) != (to.row >= FIRST_ROW_NORTH_OF_RIVER);
  }

  /** A spot beside a street, more often in the centre than on the outskirts. */
  Spot roadside(Random random) {
    while (true) {
      Street street = streets.get(random.nextInt(streets.size()));
      Spot spot = street.from.spot.towards(street.to.spot, random.nextDouble());
      boolean accepted = random.nextDouble() < 1 / (1 + spot.distanceTo(Spot.CENTRE) / 600);
      if (accepted && !crossesRiver(street.from, street.to)) {
        return spot.nearby(5, 12, random);
      }
    }
  }
}
