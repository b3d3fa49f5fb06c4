package org.vicinity.adapter.runtime;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;
import org.vicinity.udf.memory.MemoryAccount;

/**
 * One run of a plan, and the {@link DataContext} of its generated code. A sub-plan gets its own
 * parameters through {@link #withParameters}, and shares everything else.
 */
public final class Execution implements DataContext, AutoCloseable {
  private final Shared shared;

  /** Null for those of the surroundings. */
  private final @Nullable List<@Nullable Object> parameters;

  private final Map<String, Object> stash;
  private @Nullable SchemaPlus rootSchema;

  /** Something that an operator keeps between its runs within one statement. */
  public interface Held {
    /** Called when the thing is replaced, or the statement ends. */
    default void release() {}

    /** Whether it is in others' way while it is held, and cheap to get again. */
    default boolean isBorrowed() {
      return false;
    }
  }

  private static final class Shared {
    final Control control;
    final DataContext surroundings;
    final MemoryAccount memory = new MemoryAccount();
    final Budget budget;
    final IdentityHashMap<Object, Held> held = new IdentityHashMap<>(4);
    int openReaders;

    Shared(Control control, DataContext surroundings) {
      this.control = control;
      this.surroundings = surroundings;
      this.budget = new Budget(HeapShares.operatorBytes(), control::poll, memory::tryCharge);
    }
  }

  /** A run that its caller closes. Its time zone is UTC. */
  public Execution(Control control) {
    this(control, new PlainContext());
    // Its caller counts as a reader, so that nothing is given back before the end.
    shared.openReaders++;
  }

  /** {@code surroundings} gives the statement's parameters, the time, the locale and the like. */
  Execution(Control control, DataContext surroundings) {
    this(new Shared(control, surroundings), null, Map.of(), null);
  }

  private Execution(
      Shared shared,
      @Nullable List<@Nullable Object> parameters,
      Map<String, Object> stash,
      @Nullable SchemaPlus rootSchema) {
    this.shared = shared;
    this.parameters = parameters;
    this.stash = stash;
    this.rootSchema = rootSchema;
  }

  /** The run that generated code is part of, whoever started it. */
  public static Execution of(DataContext root) {
    return root instanceof Execution execution ? execution : HostContext.executionOf(root);
  }

  /** The same run, with these values, in Calcite's internal form, for {@code ?0, ?1 ...}. */
  public Execution withParameters(List<@Nullable Object> values) {
    return new Execution(shared, values, stash, null);
  }

  /** The same run, with the objects that a piece of generated code asks for by name. */
  public Execution withStash(Map<String, Object> objects) {
    return new Execution(shared, parameters, objects, null);
  }

  /** The same run, for generated code that looks its tables up in this schema. */
  public Execution withRootSchema(SchemaPlus schema) {
    return new Execution(shared, parameters, stash, schema);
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
    return parameters == null ? shared.surroundings.get("?" + index) : parameters.get(index);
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

  public void readerOpened() {
    shared.openReaders++;
  }

  /**
   * A host never says that its statement has ended, so what is borrowed goes back whenever no rows
   * are being read.
   */
  public void readerClosed() {
    if (--shared.openReaders == 0) {
      shared.held.entrySet().stream()
          .filter(entry -> entry.getValue().isBorrowed())
          .map(Map.Entry::getKey)
          .toList()
          .forEach(this::letGo);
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
      // Generated code asks again for each row.
      return parameter(
          name.length() == 2 ? name.charAt(1) - '0' : Integer.parseInt(name, 1, name.length(), 10));
    }
    Object stashed = stash.get(name);
    return stashed != null ? stashed : shared.surroundings.get(name);
  }

  /** Unless one was given, this is an empty schema, for a recursive query's working tables. */
  @Override
  public SchemaPlus getRootSchema() {
    if (rootSchema == null) {
      rootSchema = CalciteSchema.createRootSchema(false).plus();
    }
    return rootSchema;
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return shared.surroundings.getTypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return shared.surroundings.getQueryProvider();
  }
}
