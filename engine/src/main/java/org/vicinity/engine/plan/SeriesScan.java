package org.vicinity.engine.plan;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.vicinity.adapter.cache.VersionedTable;
import org.vicinity.adapter.codegen.Volatility;
import org.vicinity.adapter.rel.LeafReader;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The rows of {@code generate_series}, made as they are read. */
final class SeriesScan extends NativeLeaf {
  private static final double TYPICAL_ROW_COUNT = 1000;

  /** The start, the stop and the step. */
  private final List<RexNode> operands;

  private SeriesScan(RelOptCluster cluster, RelDataType rowType, List<RexNode> operands) {
    super(cluster);
    this.rowType = rowType;
    this.operands = operands;
  }

  static SeriesScan of(RelOptCluster cluster, RelDataType rowType, List<RexNode> arguments) {
    RexBuilder rexBuilder = cluster.getRexBuilder();
    RelDataType type = rowType.getFieldList().get(0).getType();
    List<RexNode> operands = new ArrayList<>(arguments);
    if (operands.size() == 2) {
      operands.add(rexBuilder.makeExactLiteral(BigDecimal.ONE));
    }
    operands.replaceAll(
        value ->
            SqlTypeUtil.isInterval(value.getType())
                ? value
                : rexBuilder.ensureType(type, value, true));
    return new SeriesScan(cluster, rowType, operands);
  }

  @Override
  public LeafReader source() {
    RelDataType type = getRowType().getFieldList().get(0).getType();
    SqlTypeName name = type.getSqlTypeName();
    int places = type.getScale();
    boolean byMonths = operands.get(2).getType().getSqlTypeName().isYearMonth();
    return (execution, values) -> {
      if (!(values[0] instanceof Number start
          && values[1] instanceof Number stop
          && values[2] instanceof Number step)) {
        return Rows.empty();
      } else if (step.doubleValue() == 0
          || !Double.isFinite(start.doubleValue())
          || !Double.isFinite(step.doubleValue())) {
        throw new VicinityException(
            SqlState.BAD_ARGUMENT,
            "generate_series needs a finite start, and a finite step that is not 0");
      }
      Stream<?> series =
          switch (name) {
            case DECIMAL ->
                decimals(
                    ((BigDecimal) start).setScale(places), (BigDecimal) stop, (BigDecimal) step);
            case DOUBLE -> doubles(start.doubleValue(), stop.doubleValue(), step.doubleValue());
            case INTEGER ->
                wholes(start.longValue(), stop.longValue(), step.longValue(), false)
                    .map(Long::intValue);
            default -> wholes(start.longValue(), stop.longValue(), step.longValue(), byMonths);
          };
      return Rows.of(
          series.iterator(),
          value -> {
            execution.tick();
            return new Object[] {value};
          });
    };
  }

  private static Stream<BigDecimal> decimals(BigDecimal start, BigDecimal stop, BigDecimal step) {
    return Stream.iterate(start, value -> value.compareTo(stop) != step.signum(), step::add);
  }

  /** Multiplying keeps rounding errors from adding up. */
  private static Stream<Double> doubles(double start, double stop, double step) {
    return LongStream.iterate(0, i -> i + 1)
        .mapToObj(i -> start + (double) i * step)
        .takeWhile(value -> step > 0 ? value <= stop : value >= stop);
  }

  /** Whole numbers, or moments in milliseconds. */
  private static Stream<Long> wholes(long start, long stop, long step, boolean byMonths) {
    LongUnaryOperator next =
        byMonths
            ? moment ->
                Instant.ofEpochMilli(moment)
                    .atOffset(ZoneOffset.UTC)
                    .plusMonths(step)
                    .toInstant()
                    .toEpochMilli()
            : value -> value + step;
    int direction = Long.signum(step);
    return Stream.iterate(
        start,
        value -> value != null && Long.compare(value, stop) != direction,
        value -> {
          long after = next.applyAsLong(value);
          boolean overflows = Long.compare(after, value) != direction;
          return overflows ? null : after;
        });
  }

  @Override
  public List<RexNode> operands() {
    return operands;
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    List<RexNode> changed = shuttle.apply(operands);
    return changed.equals(operands) ? this : new SeriesScan(getCluster(), getRowType(), changed);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return TYPICAL_ROW_COUNT;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer
        .item("start", operands.get(0))
        .item("stop", operands.get(1))
        .item("step", operands.get(2));
  }

  @Override
  public List<VersionedTable> tables() {
    return List.of();
  }

  @Override
  public boolean isRepeatable() {
    return operands.stream().allMatch(Volatility::isRepeatable);
  }
}
