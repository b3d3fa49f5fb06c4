package org.vicinity.engine;

import com.google.common.collect.Iterators;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.CurrentControl;
import org.vicinity.adapter.runtime.Execution;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.adapter.schema.Database;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.attach.AttachedDatabase;
import org.vicinity.engine.parser.Statement;
import org.vicinity.engine.plan.Environment;
import org.vicinity.engine.plan.Namespace;
import org.vicinity.storage.Column;
import org.vicinity.storage.Snapshot;
import org.vicinity.storage.StoredTable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * One connection to a database. Its methods throw {@link VicinityException} and nothing else. Any
 * thread may call them, and they take turns.
 *
 * <p>Parameters are in the external form that {@link Values} describes: Boolean, any Number,
 * String, ByteString, LocalDate, LocalTime, LocalDateTime, UUID or a JTS Geometry.
 */
public final class Session implements AutoCloseable {
  private final Database database;
  private final StatementCache statements;
  private final SessionOptions options;
  private final Transactions transactions;
  private final List<AttachedDatabase> attached;
  private final Set<Result> openResults = new HashSet<>();
  private boolean readOnly;
  private volatile boolean closed;

  private Session(Database database, SessionOptions options) {
    this.database = database;
    this.statements = database.companion(StatementCache.class, StatementCache::new);
    this.options = options;
    this.transactions = new Transactions(database);
    this.attached = options.attachments().stream().map(AttachedDatabase::new).toList();
  }

  /** Opens {@code mem:} (private), {@code mem:NAME} (kept while the JVM runs) or a path. */
  public static Session open(String location, SessionOptions options) {
    return new Session(Database.acquire(location, options.readOnly()), options);
  }

  /** Checks and plans a statement, without running it. */
  public Description describe(String sql, Control control) {
    return work(
        control,
        () -> {
          ParsedSql parsed = parse(sql);
          Optional<Command> command = Optional.empty();
          if (parsed.returnsRows() || parsed.parameterCount() > 0) {
            try (Snapshot snapshot = transactions.current().snapshot()) {
              command = parsed.command(environment(snapshot, control));
            }
          }
          Parameters types = command.map(Command::parameters).orElse(Parameters.NONE);
          return new Description(
              parsed.returnsRows(),
              command.orElse(null) instanceof Command.Read read ? read.columns() : List.of(),
              IntStream.range(0, parsed.parameterCount())
                  .mapToObj(i -> types.type(i).orElse(Columns.of("?", SqlTypeName.ANY, true)))
                  .toList());
        });
  }

  /** Runs a statement. One that fails leaves no trace, and its transaction goes on. */
  public Result execute(String sql, List<@Nullable Object> parameters, Control control) {
    return work(
        control,
        () -> {
          ParsedSql parsed = parse(sql);
          Statement.Boundary boundary = parsed.boundary();
          if (boundary != null) {
            transactions.cross(boundary, control);
            return new Result(this, control, 0);
          }
          if (parsed.returnsRows()) {
            return read(parsed, parameters, control);
          }
          requireWritable();
          return new Result(
              this, control, transactions.atomically(() -> write(parsed, parameters, control)));
        });
  }

  /**
   * Runs a write once for each list of values, and returns the counts. A batch that fails leaves no
   * trace.
   */
  public long[] executeBatch(
      String sql, List<List<@Nullable Object>> parameterLists, Control control) {
    return work(
        control,
        () -> {
          ParsedSql parsed = parse(sql);
          if (parsed.returnsRows() || parsed.boundary() != null) {
            throw new VicinityException(
                SqlState.BAD_STATEMENT, "A batch can hold only statements that write");
          }
          requireWritable();
          return transactions.atomically(
              () ->
                  insertAtOnce(parsed, parameterLists, control)
                      .orElseGet(() -> writeEach(parsed, parameterLists, control)));
        });
  }

  private Result read(ParsedSql parsed, List<@Nullable Object> values, Control control) {
    Snapshot snapshot = transactions.current().snapshot();
    Execution execution = database.startReading(snapshot, control);
    Result result;
    try {
      ParsedSql.Bound bound = parsed.bind(environment(snapshot, control), values);
      Command.Read command = (Command.Read) bound.command();
      Rows rows = command.reader().apply(execution.withParameters(bound.parameters()));
      result =
          new Result(this, control, command.columns(), new OwningRows(rows, execution, snapshot));
    } catch (RuntimeException | Error e) {
      new OwningRows(Rows.empty(), execution, snapshot).close();
      throw e;
    }
    openResults.add(result);
    return result.fill();
  }

  /** Rows whose end is also the end of their execution and its snapshot. */
  private record OwningRows(Rows rows, Execution execution, Snapshot snapshot) implements Rows {
    @Override
    public @Nullable Object @Nullable [] next() {
      return rows.next();
    }

    @Override
    public void close() {
      try (snapshot;
          execution) {
        rows.close();
      }
    }
  }

  private long write(ParsedSql parsed, List<@Nullable Object> values, Control control) {
    return transactions
        .current()
        .write(
            control::poll,
            writer -> {
              control.poll();
              ParsedSql.Bound bound = parsed.bind(environment(writer.snapshot(), control), values);
              try (Execution execution = database.startReading(writer.snapshot(), control)) {
                return ((Command.Write) bound.command())
                    .change()
                    .apply(writer, execution.withParameters(bound.parameters()));
              }
            });
  }

  private long[] writeEach(
      ParsedSql parsed, List<List<@Nullable Object>> parameterLists, Control control) {
    return transactions
        .current()
        .allOrNothing(
            () ->
                parameterLists.stream()
                    .mapToLong(values -> write(parsed, values, control))
                    .toArray());
  }

  /** Writes a batch of plain INSERT ... VALUES as one statement; empty for any other batch. */
  private Optional<long[]> insertAtOnce(
      ParsedSql parsed, List<List<@Nullable Object>> parameterLists, Control control) {
    return transactions
        .current()
        .write(
            control::poll,
            writer -> {
              Environment environment = environment(writer.snapshot(), control);
              if (!(parsed.command(environment).orElse(null) instanceof Command.Write command
                  && command.change() instanceof Inserts.OfValues insert
                  && insert.computed().isEmpty())) {
                return Optional.empty();
              }
              try (Execution execution = database.startReading(writer.snapshot(), control)) {
                writer.insert(
                    insert.table(),
                    Iterators.concat(
                        Iterators.transform(
                            parameterLists.iterator(),
                            values ->
                                insert.evaluate(
                                    execution.withParameters(
                                        parsed.bind(environment, values).parameters())))));
              }
              return Optional.of(
                  parameterLists.stream().mapToLong(values -> insert.rows().size()).toArray());
            });
  }

  public synchronized boolean isAutoCommit() {
    return transactions.isAutoCommit();
  }

  /** Turning it on commits the open transaction, as JDBC asks. */
  public void setAutoCommit(boolean autoCommit) {
    run(() -> transactions.setAutoCommit(autoCommit));
  }

  public void commit() {
    run(transactions::commit);
  }

  public void rollback() {
    run(transactions::rollback);
  }

  /** Whether there are writes that have been neither committed nor rolled back. */
  public synchronized boolean hasUncommittedWrites() {
    return !closed && transactions.current().hasWrites();
  }

  public synchronized boolean isReadOnly() {
    return readOnly || options.readOnly();
  }

  /** A session that was opened read-only stays so. */
  public synchronized void setReadOnly(boolean readOnly) {
    this.readOnly = readOnly;
  }

  /** Every table and view that a query can name. */
  public List<TableInfo> tables() {
    Control control = metadataControl();
    return work(
        control, () -> TableInfo.listAll(transactions.current().catalog(), attached, control));
  }

  /** The columns of a table or view, with their defaults. Fails for a view that no longer works. */
  public List<Column> columns(TableInfo table) {
    Control control = metadataControl();
    return work(
        control,
        () ->
            transactions
                .current()
                .catalog()
                .table(table.name())
                .filter(stored -> table.schema().equals(Namespace.DEFAULT_SCHEMA))
                .map(StoredTable::columns)
                .orElseGet(
                    () -> describe("SELECT * FROM " + table.quotedName(), control).columns()));
  }

  /** JDBC cannot limit or cancel a request for metadata, which may wait on an attached database. */
  private static Control metadataControl() {
    return new Control(Duration.ofSeconds(30), (task, done, total) -> {});
  }

  /**
   * Throws unless the session is open and its database can be read. It does not wait for its turn.
   */
  public void requireUsable() {
    requireOpen();
    database.store().requireUsable();
  }

  /** Closes its results and rolls back. Cancel a running statement first, or this waits for it. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    try {
      run(
          () -> {
            List.copyOf(openResults).forEach(Result::close);
            transactions.rollback();
          });
    } finally {
      closed = true;
      attached.forEach(AttachedDatabase::close);
      database.release();
    }
  }

  void forget(Result result) {
    openResults.remove(result);
  }

  private void run(Runnable task) {
    work(
        new Control(),
        () -> {
          task.run();
          return true;
        });
  }

  /** Does work in turn, on the statement's clock, and gives any failure its user's form. */
  synchronized <T> T work(Control control, Supplier<T> task) {
    requireOpen();
    try {
      return CurrentControl.during(control, () -> control.timed(task));
    } catch (OutOfMemoryError e) {
      database.indexes().clear();
      throw Failures.translate(e);
    } catch (RuntimeException | Error e) {
      throw Failures.translate(e);
    }
  }

  private ParsedSql parse(String sql) {
    return statements.get(sql, options.rewrites());
  }

  private Environment environment(Snapshot snapshot, Control control) {
    return new Environment(
        snapshot, database, options.files(), attached, options.rewrites(), control, List.of());
  }

  private void requireOpen() {
    if (closed) {
      throw new VicinityException(SqlState.CONNECTION_CLOSED, "The connection is closed");
    }
  }

  private void requireWritable() {
    if (isReadOnly()) {
      throw new VicinityException(SqlState.READ_ONLY, "The connection is read-only");
    }
  }
}
