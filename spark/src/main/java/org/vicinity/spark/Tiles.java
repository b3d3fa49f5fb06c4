package org.vicinity.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.vicinity.udf.Budget;
import scala.Tuple2;

/**
 * Points shuffled into one partition for each tile. A task keeps nothing between jobs and has no
 * effect but its result, so Spark may repeat it freely.
 */
final class Tiles {
  private final JavaRDD<Parcel> parcels;

  /** Says where a point goes. */
  @FunctionalInterface
  interface Router extends Serializable {
    /** Returns the tile that owns the point, and reports each other tile that needs a copy. */
    int route(PointBlock block, int point, IntConsumer halos);
  }

  /** All that one tile holds. It owns the first {@code owned} points; the rest are its halo. */
  record Tile(int number, PointBlock points, int owned, Budget budget) {}

  /** The work on one tile. */
  @FunctionalInterface
  interface Task<T> extends Serializable {
    List<T> run(Tile tile);
  }

  /** The points that one block sends to one tile. */
  @DefaultSerializer(JavaSerializer.class)
  private record Parcel(PointBlock points, boolean owned) implements Serializable {}

  Tiles(JavaRDD<PointBlock> blocks, int count, Router router) {
    // An Integer is its own hash code, so tile n is partition n.
    this.parcels =
        blocks
            .flatMapToPair(block -> split(block, router))
            .partitionBy(new HashPartitioner(count))
            .values();
  }

  private static Iterator<Tuple2<Integer, Parcel>> split(PointBlock block, Router router) {
    Int2ObjectMap<PointBlock.Builder> owned = new Int2ObjectOpenHashMap<>();
    Int2ObjectMap<PointBlock.Builder> halos = new Int2ObjectOpenHashMap<>();
    for (int i = 0; i < block.size(); i++) {
      int point = i;
      int owner = router.route(block, point, tile -> builder(halos, tile).add(block, point));
      builder(owned, owner).add(block, point);
    }
    return Stream.concat(addressed(owned, true), addressed(halos, false)).iterator();
  }

  private static PointBlock.Builder builder(Int2ObjectMap<PointBlock.Builder> builders, int tile) {
    return builders.computeIfAbsent(tile, unused -> new PointBlock.Builder());
  }

  private static Stream<Tuple2<Integer, Parcel>> addressed(
      Int2ObjectMap<PointBlock.Builder> builders, boolean owned) {
    return builders.int2ObjectEntrySet().stream()
        .map(entry -> new Tuple2<>(entry.getIntKey(), new Parcel(entry.getValue().build(), owned)));
  }

  /** The results of a task on each tile that owns a point. */
  <T> JavaRDD<T> flatMap(Task<T> task) {
    return parcels.mapPartitionsWithIndex(
        (number, arriving) -> {
          Tile tile = gather(number, arriving);
          return tile.owned() == 0 ? Collections.<T>emptyIterator() : task.run(tile).iterator();
        },
        false);
  }

  private static Tile gather(int number, Iterator<Parcel> arriving) {
    Budget budget = Tasks.budget();
    PointBlock.Builder points = new PointBlock.Builder();
    List<PointBlock> halo = new ArrayList<>();
    int owned = 0;
    long bytes = 0;
    while (arriving.hasNext()) {
      Parcel parcel = arriving.next();
      bytes += parcel.points().bytes();
      budget.requireBytes(
          bytes, "A tile of points", "Raise partitions or spark.executor.memory, or lower radius.");
      if (parcel.owned()) {
        points.addAll(parcel.points());
        owned += parcel.points().size();
      } else {
        halo.add(parcel.points());
      }
    }
    halo.forEach(points::addAll);
    return new Tile(number, points.build(), owned, budget);
  }

  /** Runs the shuffle, and says how much the halos add and how even the tiles are. */
  String describe() {
    List<long[]> loads = parcels.mapPartitions(Tiles::ownedAndHeld).collect();
    long owned = loads.stream().mapToLong(load -> load[0]).sum();
    long held = loads.stream().mapToLong(load -> load[1]).sum();
    long largest = loads.stream().mapToLong(load -> load[1]).max().orElse(0);
    return String.format(
        Locale.ROOT,
        "%d points in %d %s; halos add %.2f%%; the largest task holds %d, or %.2f%%",
        owned,
        loads.size(),
        loads.size() == 1 ? "tile" : "tiles",
        100.0 * (held - owned) / Math.max(1, owned),
        largest,
        100.0 * largest / Math.max(1, held));
  }

  private static Iterator<long[]> ownedAndHeld(Iterator<Parcel> parcels) {
    long[] load = new long[2];
    parcels.forEachRemaining(
        parcel -> {
          load[0] += parcel.owned() ? parcel.points().size() : 0;
          load[1] += parcel.points().size();
        });
    return List.of(load).iterator();
  }
}
