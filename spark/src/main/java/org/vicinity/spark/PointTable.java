package org.vicinity.spark;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.storage.StorageLevel;
import org.vicinity.spark.PointReader.Batch;
import org.vicinity.spark.PointReader.RowCount;
import org.vicinity.udf.geometry.Metric;
import org.vicinity.udf.table.ColumnFinder;
import org.vicinity.udf.table.Coordinates;
import org.vicinity.udf.table.Messages;

/** A call's points: read once, checked, and cached on the executors until this is closed. */
final class PointTable implements AutoCloseable {
  /** With its index, a tile this large takes well under 100 MB. */
  private static final int USUAL_POINTS_PER_TILE = 500_000;

  /** Enough to make the tiles even within about a tenth. */
  private static final int SAMPLES_PER_TILE = 1024;

  private static final int MAX_SAMPLES = 1 << 20;

  private final PointReader.Format format;
  private final DataType idType;
  private final JavaRDD<Batch> batches;

  /** For each partition, how many rows come before it. */
  private final LongArrayList rowsBefore = new LongArrayList();

  private long size;
  private int partitions;

  private PointTable(PointReader.Format format, DataType idType, Dataset<Row> rows) {
    this.format = format;
    this.idType = idType;
    this.batches =
        rows.javaRDD()
            .<Batch>mapPartitionsWithIndex(
                (number, part) -> new PointReader(format, number, part), false)
            .persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Reads the call's table, refuses its first bad row, and warns of those left out. */
  static PointTable load(Call call, boolean withFeatures) {
    OptionalInt partitions = call.partitions();
    PointTable table = open(call, withFeatures);
    boolean checked = false;
    try {
      long leftOut = table.countRows() - table.size;
      long needed = Math.min(Call.MAX_PARTITIONS, table.size / USUAL_POINTS_PER_TILE + 1);
      table.partitions =
          partitions.orElse(Math.max(call.context().defaultParallelism(), (int) needed));
      if (table.format.hasId()) {
        table.refuseRepeatedIds();
      }
      if (leftOut > 0) {
        call.warnings().accept(Messages.leftOut(leftOut, withFeatures ? "feature" : null));
      }
      checked = true;
      return table;
    } finally {
      if (!checked) {
        table.close();
      }
    }
  }

  private static PointTable open(Call call, boolean withFeatures) {
    TableColumns columns =
        new TableColumns(
            call.table(), call.columnNames("lon", "lat", "x", "y", "geom", "id", "feature"));
    ColumnFinder finder = columns.finder();
    Coordinates coordinates =
        Coordinates.choose(finder, position -> false, columns::readNumbers, columns::readWkt);
    OptionalInt id = finder.find("id", ColumnFinder.ID_NAMES);
    DataType idType = id.isPresent() ? columns.readIds("id", id.getAsInt()) : DataTypes.LongType;
    if (withFeatures) {
      columns.read(finder.require("feature", ColumnFinder.FEATURE_NAMES), DataTypes.StringType);
    }
    Metric metric = call.choice("metric", coordinates.usualMetric());
    return new PointTable(
        new PointReader.Format(
            metric, coordinates == Coordinates.GEOMETRY, id.isPresent(), withFeatures),
        idType,
        columns.rows());
  }

  private long countRows() {
    long rows = 0;
    for (RowCount count : batches.mapPartitions(PointTable::total).collect()) {
      rowsBefore.add(rows);
      rows += count.rows();
      size += count.points();
      PointReader.BadRow badRow = count.badRow();
      if (badRow != null) {
        throw badRow.error(rows);
      }
    }
    return rows;
  }

  private static Iterator<RowCount> total(Iterator<Batch> batches) {
    RowCount total = RowCount.NONE;
    while (batches.hasNext()) {
      total = total.then(batches.next().count());
    }
    return List.of(total).iterator();
  }

  private void refuseRepeatedIds() {
    int buckets = partitions;
    Tiles.Router byId =
        (block, point, halos) -> Math.floorMod(HashCommon.mix(block.id(point).hashCode()), buckets);
    Optional<Object> repeated =
        new Tiles(blocks(), buckets, byId)
            .flatMap(tile -> tile.points().repeatedId().stream().toList()).collect().stream()
                .min(PointBlock::compareIds);
    if (repeated.isPresent()) {
      throw Messages.repeatedId(Call.show(repeated.get()));
    }
  }

  JavaRDD<PointBlock> blocks() {
    return batches.map(Batch::points);
  }

  Metric metric() {
    return format.metric();
  }

  DataType idType() {
    return idType;
  }

  /** The most tiles to cut the points into. */
  int partitions() {
    return partitions;
  }

  /** The id, as a Long or a String, that the user knows a block's id by. */
  Object shownId(Object id) {
    if (format.hasId()) {
      return id;
    }
    long key = (long) id;
    long rowInPartition = key & ((1L << PointReader.ROW_BITS) - 1);
    return rowsBefore.getLong((int) (key >>> PointReader.ROW_BITS)) + rowInPartition + 1;
  }

  /** A random sample of the locations, of a bounded size. */
  PointBlock sample() {
    double share = (double) Math.min(MAX_SAMPLES, (long) SAMPLES_PER_TILE * partitions) / size;
    PointBlock.Builder sample = new PointBlock.Builder();
    if (partitions > 1) {
      blocks()
          .mapPartitionsWithIndex((number, blocks) -> sampleOf(blocks, share, number), false)
          .collect()
          .forEach(sample::addAll);
    }
    return sample.build();
  }

  private static Iterator<PointBlock> sampleOf(
      Iterator<PointBlock> blocks, double share, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PointBlock.Builder sample = new PointBlock.Builder();
    blocks.forEachRemaining(
        block -> sample.addAll(block.withoutIds().filter(point -> random.nextDouble() < share)));
    return List.of(sample.build()).iterator();
  }

  @Override
  public void close() {
    batches.unpersist(false);
  }
}
