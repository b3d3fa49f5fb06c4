package org.vicinity.adapter.runtime;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.rel.type.TimeFrames;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.storage.Snapshot;
import org.vicinity.udf.Budget;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * One run of a plan, and the {@link DataContext} of its generated code. A sub-plan gets its own
 * parameters through {@link #withParameters}, and shares everything else.
 */
public final class Execution implements DataContext, AutoCloseable {
  private static final TimeZone UTC = TimeZone.getTimeZone("UTC");

  private final Shared shared;
  private final List<@Nullable Object> parameters;
  private final Map<String, Object> stash;
  private @Nullable SchemaPlus scratchSchema;

  /** Something that an operator keeps between its runs within one statement. */
  public interface Held {
    /** Called when the thing is replaced, or the statement ends. */
    default void release() {}
  }

  private static final class Shared {
    final Snapshot snapshot;
    final Control control;
    final MemoryAccount memory = new MemoryAccount();
    final Budget budget;
    final long startMillis = System.currentTimeMillis();
    final IdentityHashMap<Object, Held> held = new IdentityHashMap<>(4);

    Shared(Snapshot snapshot, Control control) {
      this.snapshot = snapshot;
      this.control = control;
      this.budget = new Budget(Heap.operatorBytes(), control::poll, memory::tryCharge);
    }
  }

  /** The caller keeps the snapshot open until this is closed. */
  public Execution(Snapshot snapshot, Control control) {
    this(new Shared(snapshot, control), List.of(), Map.of());
  }

  private Execution(Shared shared, List<@Nullable Object> parameters, Map<String, Object> stash) {
    this.shared = shared;
    this.parameters = parameters;
    this.stash = stash;
  }

  /** The same run, with these values, in Calcite's internal form, for {@code ?0, ?1 ...}. */
  public Execution withParameters(List<@Nullable Object> values) {
    return new Execution(shared, values, stash);
  }

  /** The same run, with the objects that a piece of generated code asks for by name. */
  public Execution withStash(Map<String, Object> objects) {
    return new Execution(shared, parameters, objects);
  }

  public Snapshot snapshot() {
    return shared.snapshot;
  }

  public Control control() {
    return shared.control;
  }

  public Budget budget() {
    return shared.budget;
  }

  /** Whatever keeps rows charges them here. */
  public MemoryAccount memory() {
    return shared.memory;
  }

  public @Nullable Object parameter(int index) {
    return parameters.get(index);
  }

  /** Throws if the statement must stop. Call it for each row handled. */
  public void tick() {
    shared.control.poll();
  }

  /** What was last kept for {@code owner}, which is compared by identity. */
  public @Nullable Held held(Object owner) {
    return shared.held.get(owner);
  }

  /** Keeps a thing until the statement ends, or until its owner keeps another. */
  public void hold(Object owner, Held thing) {
    Held replaced = shared.held.put(owner, thing);
    if (replaced != null) {
      replaced.release();
    }
  }

  /** Releases what an owner keeps, if anything. */
  public void letGo(Object owner) {
    Held thing = shared.held.remove(owner);
    if (thing != null) {
      thing.release();
    }
  }

  @Override
  public void close() {
    while (!shared.held.isEmpty()) {
      // Releasing one thing may let go of others.
      List.copyOf(shared.held.keySet()).forEach(this::letGo);
    }
  }

  @Override
  public @Nullable Object get(String name) {
    if (name.charAt(0) == '?') {
      return parameters.get(Integer.parseInt(name, 1, name.length(), 10));
    }
    return switch (name) {
      case "utcTimestamp", "currentTimestamp", "localTimestamp", "sysTimestamp" ->
          shared.startMillis;
      case "timeZone" -> UTC;
      case "locale" -> Locale.ROOT;
      case "timeFrameSet" -> TimeFrames.CORE;
      case "user", "systemUser" -> "vicinity";
      default -> stash.get(name);
    };
  }

  /** Recursive queries keep their working tables here. */
  @Override
  public SchemaPlus getRootSchema() {
    if (scratchSchema == null) {
      scratchSchema = CalciteSchema.createRootSchema(false).plus();
    }
    return scratchSchema;
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return new TypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return Linq4j.DEFAULT_PROVIDER;
  }
}
