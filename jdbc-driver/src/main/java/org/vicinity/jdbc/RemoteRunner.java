package org.vicinity.jdbc;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.Description;
import org.vicinity.jdbc.Backend.Outcome;
import org.vicinity.jdbc.Backend.RunOptions;
import org.vicinity.jdbc.wire.Listing;
import org.vicinity.jdbc.wire.Signatures;
import org.vicinity.jdbc.wire.WireValues;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Runs a JDBC statement on a server. The protocol cannot cancel a run or drop unread rows, but
 * closing the server's statement does both; another is opened for the next run.
 */
final class RemoteRunner implements Backend.Runner {
  private static final int NO_ROW_LIMIT = -1;

  private final Conversation server;
  private final String connectionId;

  /** The server's statement, if there is one. It has a signature if it is prepared. */
  private final AtomicReference<Meta.@Nullable StatementHandle> handle = new AtomicReference<>();

  private volatile boolean cancelled;
  private volatile List<String> warnings = List.of();

  RemoteRunner(Conversation server) {
    this.server = server;
    this.connectionId = server.id;
  }

  @Override
  public Description describe(String sql, RunOptions options) {
    return Signatures.describe(prepared(sql, options).signature);
  }

  @Override
  public Outcome execute(String sql, List<@Nullable Object> parameters, RunOptions options) {
    cancelled = false;
    int frameSize = options.fetchSize();
    Service.Request request =
        parameters.isEmpty()
            ? new Service.PrepareAndExecuteRequest(
                connectionId, opened().id, sql, NO_ROW_LIMIT, frameSize)
            : new Service.ExecuteRequest(
                new Meta.StatementHandle(connectionId, prepared(sql, options).id, null),
                encode(parameters),
                frameSize);
    var result = run(request, Service.ExecuteResponse.class, options.timeLimit()).results.get(0);
    if (result.updateCount >= 0) {
      return new Outcome(result.updateCount, List.of(), Rows.empty());
    }
    List<Column> columns = Signatures.describe(result.signature).columns();
    return new Outcome(
        -1, columns, new Frames(result.statementId, columns, result.firstFrame, frameSize));
  }

  @Override
  public long[] executeBatch(String sql, List<List<@Nullable Object>> batch, RunOptions options) {
    cancelled = false;
    var request =
        new Service.ExecuteBatchRequest(
            connectionId,
            prepared(sql, options).id,
            batch.stream().map(RemoteRunner::encode).toList());
    return run(request, Service.ExecuteBatchResponse.class, options.timeLimit()).updateCounts;
  }

  /** By way of SyncResults, the only request that can carry every kind of metadata question. */
  List<@Nullable Object[]> list(Listing listing, List<@Nullable Object> arguments) {
    int id = opened().id;
    var question = new QueryState(listing.operation(), arguments.toArray());
    server.call(
        new Service.SyncResultsRequest(connectionId, id, question, 0),
        Service.SyncResultsResponse.class);
    Rows rows = new Frames(id, listing.columns(), Meta.Frame.MORE, 0);
    List<@Nullable Object[]> all = new ArrayList<>();
    for (var row = rows.next(); row != null; row = rows.next()) {
      all.add(row);
    }
    return all;
  }

  private static List<TypedValue> encode(List<@Nullable Object> parameters) {
    return parameters.stream().map(WireValues::encodeParameter).toList();
  }

  private Meta.StatementHandle opened() {
    Meta.StatementHandle open = handle.get();
    if (open == null) {
      var request = new Service.CreateStatementRequest(connectionId);
      int id = server.call(request, Service.CreateStatementResponse.class).statementId;
      open = new Meta.StatementHandle(connectionId, id, null);
      handle.set(open);
    }
    return open;
  }

  private Meta.StatementHandle prepared(String sql, RunOptions options) {
    Meta.StatementHandle open = handle.get();
    if (open == null || open.signature == null) {
      close();
      var request = new Service.PrepareRequest(connectionId, sql, NO_ROW_LIMIT);
      open = run(request, Service.PrepareResponse.class, options.timeLimit()).statement;
      handle.set(open);
    }
    return open;
  }

  private <R extends Service.Response> R run(
      Service.Request request, Class<R> expected, Duration limit) {
    // A cancel that came before there was a statement to close, or an interrupt before the request.
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new VicinityException(SqlState.CANCELLED, "The statement was cancelled");
    }
    return server.run(request, expected, limit, latest -> warnings = latest, this::interrupt);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void cancel() {
    cancelled = true;
    closeOnServer();
  }

  private void interrupt() {
    cancelled = true;
    takeCloseRequest().ifPresent(server::tell);
  }

  @Override
  public void close() {
    try {
      closeOnServer();
    } catch (VicinityException e) {
      // The server frees what the statement held, once it has been idle.
    }
  }

  private void closeOnServer() {
    takeCloseRequest()
        .ifPresent(
            request ->
                server.callWithin(
                    Conversation.PATIENCE, request, Service.CloseStatementResponse.class));
  }

  private Optional<Service.Request> takeCloseRequest() {
    return Optional.ofNullable(handle.getAndSet(null))
        .map(open -> new Service.CloseStatementRequest(connectionId, open.id));
  }

  /** A result's rows, of which one frame at a time is in memory. */
  private final class Frames implements Rows {
    private final int statementId;
    private final List<Column> columns;
    private final int frameSize;
    private Iterator<Object> frame;
    private boolean isLastFrame;
    private long offset;

    Frames(int statementId, List<Column> columns, Meta.Frame first, int frameSize) {
      this.statementId = statementId;
      this.columns = columns;
      this.frameSize = frameSize;
      this.frame = first.rows.iterator();
      this.isLastFrame = first.done;
    }

    @Override
    public @Nullable Object @Nullable [] next() {
      while (!frame.hasNext()) {
        if (isLastFrame) {
          return null;
        }
        var request = new Service.FetchRequest(connectionId, statementId, offset, frameSize);
        Meta.Frame fetched = run(request, Service.FetchResponse.class, Duration.ZERO).frame;
        frame = fetched.rows.iterator();
        isLastFrame = fetched.done;
      }
      offset++;
      return WireValues.row(((List<?>) frame.next()).toArray(), columns);
    }

    @Override
    public void close() {
      if (!isLastFrame) {
        isLastFrame = true;
        RemoteRunner.this.close();
      }
    }
  }
}
