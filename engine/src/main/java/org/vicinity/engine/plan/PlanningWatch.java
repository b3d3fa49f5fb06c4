package org.vicinity.engine.plan;

import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.type.VicinityTypeFactory;
import org.vicinity.engine.builtin.CastingRexBuilder;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * Holds planning to the statement's time limit and to the heap. Calcite has no hook for that, but
 * every phase of it keeps asking for types, so each request counts as a step.
 */
final class PlanningWatch {
  /** A guess at what a step leaves behind, which decides how often the heap is looked at. */
  private static final int BYTES_PER_STEP = 128;

  private final Control control;
  private final MemoryAccount memory = new MemoryAccount();

  /** Calcite caches types for the whole JVM, and some of them call back into their factory. */
  private volatile @Nullable Thread planningThread;

  PlanningWatch(Control control) {
    this.control = control;
  }

  <T> T during(Supplier<T> planning) {
    planningThread = Thread.currentThread();
    try {
      return planning.get();
    } finally {
      planningThread = null;
    }
  }

  private void step() {
    if (Thread.currentThread().equals(planningThread)) {
      control.poll();
      memory.charge(BYTES_PER_STEP);
    }
  }

  VicinityTypeFactory typeFactory() {
    return new VicinityTypeFactory() {
      @Override
      protected RelDataType canonize(RelDataType type) {
        step();
        return super.canonize(type);
      }

      @Override
      public RelDataType createTypeWithNullability(RelDataType type, boolean nullable) {
        step();
        return super.createTypeWithNullability(type, nullable);
      }
    };
  }

  RexBuilder rexBuilder(VicinityTypeFactory types) {
    return new CastingRexBuilder(types) {
      @Override
      public RelDataTypeFactory getTypeFactory() {
        step();
        return super.getTypeFactory();
      }
    };
  }
}
