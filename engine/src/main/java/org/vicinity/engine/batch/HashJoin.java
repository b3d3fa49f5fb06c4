package org.vicinity.engine.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.calcite.rel.core.JoinRelType;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.codegen.PairProgram;
import org.vicinity.adapter.runtime.BatchRows;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.scan.SoughtValues;
import org.vicinity.storage.Footprint;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.memory.Charge;

/**
 * A join on equal values. The right side is held in a hash table, and the left streams past it. If
 * a side turns out to be small, its keys are handed to the other side's table, which looks them up.
 */
final class HashJoin implements BatchReader {
  /** A left side of at most this many rows is read first, and only its matches are held. */
  private static final int FEW_ROWS = 20_000;

  /** Looking up more values than this is slower than a scan. */
  private static final int MAX_SOUGHT_VALUES = 2000;

  /** A row's place in the hash table, and each value's copy when batches are put together. */
  private static final int BYTES_PER_VALUE = 16;

  /** One input, and its columns that must equal the other's. */
  record Side(BatchReader reader, List<ValueKind> kinds, List<Integer> keys) {}

  private final JoinRelType type;
  private final Side left;
  private final Side right;
  private final @Nullable PairProgram otherConditions;
  private final boolean leftMayBeSmall;

  /** {@code leftMayBeSmall} says whether it is worth starting the left side before the right. */
  HashJoin(
      JoinRelType type,
      Side left,
      Side right,
      @Nullable PairProgram otherConditions,
      boolean leftMayBeSmall) {
    this.type = type;
    this.left = left;
    this.right = right;
    this.otherConditions = otherConditions;
    this.leftMayBeSmall = leftMayBeSmall;
  }

  @Override
  public Parts open(Execution execution, List<SoughtValues> sought) {
    Charge charge = new Charge(execution.memory());
    List<SoughtValues> soughtLeft =
        new ArrayList<>(
            sought.stream().filter(values -> values.column() < left.kinds.size()).toList());
    if (leftMayBeSmall) {
      return new HeldRows(
          startWithLeft(left.reader.open(execution, soughtLeft), charge, execution), charge);
    }
    Batch inner = hold(right.reader.open(execution, List.of()), charge, execution);
    if (type == JoinRelType.INNER || type == JoinRelType.SEMI) {
      soughtLeft.addAll(valuesOf(inner, right, left));
    }
    return new HeldRows(probe(left.reader.open(execution, soughtLeft), inner, execution), charge);
  }

  private Parts startWithLeft(Parts parts, Charge charge, Execution execution) {
    FirstRows outer = new FirstRows(BatchRows.read(parts));
    try {
      boolean isSmall = outer.readAllIfFew(FEW_ROWS, charge);
      Batch known = Batch.concat(left.kinds, outer.peeked());
      Batch inner =
          isSmall
              ? hold(matchesOf(known, execution), charge, execution)
              : hold(right.reader.open(execution, List.of()), charge, execution);
      return probe(Parts.ofEach(outer, parts.allowsReadAhead()), inner, execution);
    } catch (RuntimeException | Error e) {
      outer.close();
      throw e;
    }
  }

  /** The right side's rows whose keys are among those of a whole left side. */
  private Parts matchesOf(Batch outer, Execution execution) {
    if (outer.size() == 0) {
      return Parts.ofEach(Batches.empty(), false);
    }
    HashTable wanted =
        new HashTable(
            outer.select(left.keys), IntStream.range(0, left.keys.size()).boxed().toList());
    return right
        .reader
        .open(execution, valuesOf(outer, left, right))
        .flatMap(
            rows ->
                new JoinedRows(
                    JoinRelType.SEMI,
                    rows,
                    wanted.match(rows.select(right.keys), true, execution),
                    List.of()));
  }

  /** The keys of one side's rows, if they are few, as hints for the other side. */
  private static List<SoughtValues> valuesOf(Batch rows, Side own, Side other) {
    List<SoughtValues> hints = new ArrayList<>();
    for (int key = 0; key < own.keys.size() && rows.size() <= FEW_ROWS; key++) {
      List<Object> values =
          IntStream.range(0, rows.size())
              .mapToObj(rows.column(own.keys.get(key))::get)
              .filter(Objects::nonNull)
              .distinct()
              .limit(MAX_SOUGHT_VALUES + 1)
              .toList();
      if (values.size() <= MAX_SOUGHT_VALUES) {
        hints.add(new SoughtValues(other.keys.get(key), values));
      }
    }
    return hints;
  }

  private Batch hold(Parts inner, Charge charge, Execution execution) {
    List<Batch> batches = new ArrayList<>();
    try (Batches rows = BatchRows.read(inner)) {
      rows.forEach(
          batch -> {
            execution.tick();
            charge.add(
                Footprint.ofBatch(batch) + (long) BYTES_PER_VALUE * batch.size() * batch.width());
            batches.add(batch);
          });
    }
    return Batch.concat(right.kinds, batches);
  }

  private Parts probe(Parts outer, Batch inner, Execution execution) {
    HashTable table = new HashTable(inner, right.keys);
    BiFunction<Batch, Batch, Batches> filter =
        otherConditions == null ? null : otherConditions.start(execution);
    return outer.flatMap(
        rows -> {
          Batches matches =
              table.match(
                  rows.select(left.keys), filter == null && !type.projectsRight(), execution);
          return new JoinedRows(
              type,
              rows,
              filter == null ? matches : matches.flatMap(pairs -> filter.apply(rows, pairs)),
              right.kinds);
        });
  }
}
