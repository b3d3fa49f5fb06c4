package org.vicinity.adapter.codegen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.BatchMaker;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.type.Columns;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;
import org.vicinity.udf.column.ValueKind;
import org.vicinity.udf.column.Vector;
import org.vicinity.udf.column.VectorBuilder;

/**
 * A filter and a list of expressions, ready to run on batches. They must not be correlated. Columns
 * that only pass through are never boxed, and need no generated code. Safe to share among threads.
 */
public final class BatchProgram {
  /**
   * For each output: the input column that it is, or else the complement of its number among the
   * computed.
   */
  private final int[] sources;

  /** The input columns that the code reads. */
  private final ImmutableBitSet read;

  private final List<ValueKind> kinds;
  private final List<ValueKind> computedKinds;
  private final @Nullable Supplier<RowCode> code;

  /** What is computed, if that needs no code. */
  private final Constants constants;

  private final boolean threadSafe;

  /**
   * What {@link #tryEach} gave.
   *
   * @param failed the rows for which an expression failed, whose values are NULL
   */
  public record Attempt(Batch values, BitSet failed) {}

  public BatchProgram(RexBuilder rexBuilder, RexNode condition, List<? extends RexNode> outputs) {
    sources = new int[outputs.size()];
    List<RexNode> computed = new ArrayList<>();
    for (int i = 0; i < sources.length; i++) {
      sources[i] =
          outputs.get(i) instanceof RexInputRef column ? column.getIndex() : ~computed.size();
      if (sources[i] < 0) {
        computed.add(outputs.get(i));
      }
    }
    read = RelOptUtil.InputFinder.bits(computed, condition);
    kinds = outputs.stream().map(output -> Columns.kindOf(output.getType())).toList();
    computedKinds = computed.stream().map(value -> Columns.kindOf(value.getType())).toList();
    threadSafe =
        Volatility.isThreadSafe(condition) && computed.stream().allMatch(Volatility::isThreadSafe);
    boolean needsCode =
        !condition.isAlwaysTrue() || !computed.stream().allMatch(Constants::needsNoCode);
    code = needsCode ? RowCodeCompiler.compile(rexBuilder, condition, computed) : null;
    constants = new Constants(rexBuilder, needsCode ? List.of() : computed);
  }

  /** A program with no filter. */
  public BatchProgram(RexBuilder rexBuilder, List<? extends RexNode> outputs) {
    this(rexBuilder, rexBuilder.makeLiteral(true), outputs);
  }

  /** Those of its outputs. */
  public List<ValueKind> kinds() {
    return kinds;
  }

  /** The input column that an output is, if it is one. */
  public OptionalInt sourceOf(int output) {
    return sources[output] < 0 ? OptionalInt.empty() : OptionalInt.of(sources[output]);
  }

  public Parts apply(Parts input, Execution execution) {
    return input.flatMap(start(execution), threadSafe);
  }

  /** The program for one run. Any threads may use the result at once. */
  public Function<Batch, Batches> start(Execution execution) {
    if (code == null) {
      @Nullable Object[] values = constants.evaluate(execution);
      return input ->
          Batches.of(
              arrange(
                  input.size(),
                  input::column,
                  i -> repeated(values[i], computedKinds.get(i), input.size())));
    }
    Queue<RowCode> idle = new ConcurrentLinkedQueue<>();
    return input -> new Run(execution, input, code, idle);
  }

  private static Vector repeated(@Nullable Object value, ValueKind kind, int count) {
    VectorBuilder once = new VectorBuilder(kind, 1);
    once.add(value);
    return once.build().take(new int[count], count);
  }

  /** Puts the input's columns and the computed ones, each given by its number, in their places. */
  private Batch arrange(int size, IntFunction<Vector> inputs, IntFunction<Vector> computed) {
    return Batch.lazy(
        size,
        sources.length,
        i -> sources[i] < 0 ? computed.apply(~sources[i]) : inputs.apply(sources[i]));
  }

  /** Runs a program that has no filter, for a caller that goes on without the rows that fail. */
  public Attempt tryEach(Batch input, Execution execution) {
    Function<Batch, Batches> program = start(execution);
    List<Batch> values = new ArrayList<>();
    BitSet failed = new BitSet();
    int done = 0;
    // After a failure it takes few rows at a time, since each attempt copies those that it takes.
    for (int rows = input.size(); done < input.size(); ) {
      Batches attempt = program.apply(input.slice(done, Math.min(input.size(), done + rows)));
      try {
        for (Batch batch = attempt.next(); batch != null; batch = attempt.next()) {
          values.add(batch);
          done += batch.size();
        }
      } catch (RuntimeException e) {
        execution.tick();
        values.add(Batch.ofRows(kinds, Collections.singletonList(new Object[kinds.size()])));
        failed.set(done++);
        rows = 32;
      }
    }
    return new Attempt(Batch.concat(kinds, values), failed);
  }

  private final class Run extends BatchMaker {
    private final Execution execution;
    private final Batch input;
    private final Supplier<RowCode> instances;
    private final Queue<RowCode> idle;
    private final Frame frame;
    private final int[] passed;
    private @Nullable RowCode instance;
    private int position;
    private int count;

    Run(Execution execution, Batch input, Supplier<RowCode> instances, Queue<RowCode> idle) {
      super(execution);
      this.execution = execution;
      this.input = input;
      this.instances = instances;
      this.idle = idle;
      frame = new Frame(input, read, computedKinds.size());
      passed = new int[input.size()];
      startOutputs(input.size());
    }

    private void startOutputs(int expectedRows) {
      Arrays.setAll(frame.outputs, i -> new VectorBuilder(computedKinds.get(i), expectedRows));
      frame.outputBytes = 0;
      count = 0;
    }

    @Override
    protected boolean isDone() {
      return position == input.size();
    }

    @Override
    protected boolean step() {
      if (instance == null) {
        instance = Objects.requireNonNullElseGet(idle.poll(), instances);
      }
      if (instance.run(execution, frame, position)) {
        passed[count++] = position;
      }
      position++;
      return frame.outputBytes < MAX_BYTES;
    }

    @Override
    protected Batch flush() {
      if (instance != null) {
        idle.add(instance);
        instance = null;
      }
      int size = count;
      VectorBuilder[] computed = frame.outputs.clone();
      Batch passing =
          size == input.size() ? input : input.takeLazily(Arrays.copyOf(passed, size), size);
      // A row that failed may have left some of its values.
      Batch output = arrange(size, passing::column, i -> computed[i].build().slice(0, size));
      startOutputs(Math.min(count, input.size() - position));
      return output;
    }
  }
}
