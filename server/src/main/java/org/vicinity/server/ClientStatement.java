package org.vicinity.server;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.Service.ResultSetResponse;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.engine.Result;
import org.vicinity.engine.Session;
import org.vicinity.jdbc.wire.Listing;
import org.vicinity.jdbc.wire.Signatures;
import org.vicinity.jdbc.wire.WireValues;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * A client's statement, with the rows that it has yet to fetch. Any thread may cancel it or ask
 * whether it is idle; all else happens in its connection's turn.
 */
final class ClientStatement {
  private final String connectionId;
  private final int id;
  private final Session session;
  private @Nullable String preparedSql;
  private long preparedMaxRows;
  private volatile @Nullable Frames frames;
  private volatile Control control = new Control();
  private volatile boolean cancelled;

  ClientStatement(String connectionId, int id, Session session) {
    this.connectionId = connectionId;
    this.id = id;
    this.session = session;
  }

  static VicinityException gone() {
    return new VicinityException(SqlState.CANCELLED, "The statement was cancelled or closed");
  }

  int id() {
    return id;
  }

  Meta.StatementHandle prepare(@Nullable String sql, long maxRows, Caller caller) {
    preparedSql = required(sql);
    preparedMaxRows = maxRows;
    var signature = Signatures.of(preparedSql, session.describe(preparedSql, begin(caller)));
    return new Meta.StatementHandle(connectionId, id, signature);
  }

  ResultSetResponse execute(@Nullable String sql, long maxRows, int frameSize, Caller caller) {
    return respond(
        session.execute(required(sql), List.of(), begin(caller)), maxRows, frameSize, caller);
  }

  ResultSetResponse executePrepared(
      @Nullable List<TypedValue> values, int frameSize, Caller caller) {
    Result result = session.execute(required(preparedSql), decode(values), begin(caller));
    return respond(result, preparedMaxRows, frameSize, caller);
  }

  long[] executeBatch(@Nullable List<List<TypedValue>> batch, Caller caller) {
    List<List<@Nullable Object>> lists =
        batch == null ? List.of() : batch.stream().map(ClientStatement::decode).toList();
    return session.executeBatch(required(preparedSql), lists, begin(caller));
  }

  /**
   * Runs the statements one by one, all within one time limit, and stops at the first that fails.
   */
  long[] executeEach(@Nullable List<String> batch, Caller caller) {
    Control run = begin(caller);
    return (batch == null ? List.<String>of() : batch)
        .stream().mapToLong(sql -> write(required(sql), run)).toArray();
  }

  private long write(String sql, Control run) {
    try (Result result = session.execute(sql, List.of(), run)) {
      if (result.hasRows()) {
        throw new VicinityException(
            SqlState.BAD_STATEMENT, "A batch can hold only statements that write");
      }
      return result.updateCount();
    }
  }

  private ResultSetResponse respond(Result result, long maxRows, int frameSize, Caller caller) {
    if (!result.hasRows()) {
      return new ResultSetResponse(connectionId, id, false, null, null, result.updateCount(), null);
    }
    frames = new Frames(result.columns(), result, maxRows);
    return firstFrame(frames, frameSize, false, caller);
  }

  private ResultSetResponse firstFrame(
      Frames source, int frameSize, boolean ownStatement, Caller caller) {
    return new ResultSetResponse(
        connectionId,
        id,
        ownStatement,
        Signatures.ofRows(source.columns()),
        next(source, frameSize, caller),
        -1,
        null);
  }

  /** Answers a metadata request. The client closes the statement along with the result. */
  ResultSetResponse list(Listing listing, List<@Nullable Object> arguments, Caller caller) {
    frames = framesOf(listing, arguments);
    return firstFrame(frames, 0, true, caller);
  }

  /**
   * Readies the answer to a metadata question for fetching. One that we do not know has no rows.
   */
  void ask(@Nullable QueryState question, long offset) {
    if (question == null || question.metaDataOperation == null || offset != 0) {
      throw new VicinityException(
          SqlState.NOT_SUPPORTED, "A result cannot be resumed. Run its query again");
    }
    dropResult();
    List<@Nullable Object> arguments =
        question.operationArgs == null ? List.of() : Arrays.asList(question.operationArgs);
    frames =
        Listing.of(question.metaDataOperation)
            .map(listing -> framesOf(listing, arguments))
            .orElseGet(() -> new Frames(List.of(), Rows.empty(), 0));
  }

  private Frames framesOf(Listing listing, List<@Nullable Object> arguments) {
    return new Frames(
        listing.columns(), Rows.of(listing.rows(session, arguments).iterator(), row -> row), 0);
  }

  Meta.Frame fetch(long offset, int frameSize, Caller caller) {
    caller.follow(control);
    if (frames == null) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "The result is closed. It ended, failed, or went unread for longer than the server's --max-idle-seconds");
    } else if (offset != frames.offset()) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION,
          "Rows are fetched once and in order: the next offset is %d, not %d"
              .formatted(frames.offset(), offset));
    }
    return next(frames, frameSize, caller);
  }

  private Meta.Frame next(Frames source, int frameSize, Caller caller) {
    boolean more = false;
    try {
      Meta.Frame frame = source.next(frameSize, caller.room);
      more = !frame.done;
      return frame;
    } finally {
      if (!more) {
        dropResult();
      }
    }
  }

  private Control begin(Caller caller) {
    dropResult();
    control = caller.newControl();
    // Checked after the control is in place, so that a cancel reaches one or the other.
    if (cancelled) {
      throw gone();
    }
    return control;
  }

  private static List<@Nullable Object> decode(@Nullable List<TypedValue> values) {
    List<@Nullable Object> decoded = new ArrayList<>();
    if (values != null) {
      values.forEach(value -> decoded.add(WireValues.decodeParameter(value, decoded.size() + 1)));
    }
    return decoded;
  }

  private static String required(@Nullable String sql) {
    if (sql == null) {
      throw new VicinityException(SqlState.BAD_STATEMENT, "The statement has no SQL");
    }
    return sql;
  }

  boolean hasResultIdleFor(Duration limit) {
    Frames open = frames;
    return open != null && open.isIdleFor(limit);
  }

  void dropResult() {
    Frames open = frames;
    frames = null;
    if (open != null) {
      open.close();
    }
  }

  void cancel() {
    cancelled = true;
    control.cancel();
  }
}
