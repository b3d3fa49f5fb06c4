package org.vicinity.jdbc;

import static org.vicinity.jdbc.Conversation.PATIENCE;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.Meta.ConnectionProperties;
import org.apache.calcite.avatica.remote.Service.CloseConnectionRequest;
import org.apache.calcite.avatica.remote.Service.CloseConnectionResponse;
import org.apache.calcite.avatica.remote.Service.CommitRequest;
import org.apache.calcite.avatica.remote.Service.CommitResponse;
import org.apache.calcite.avatica.remote.Service.ConnectionSyncRequest;
import org.apache.calcite.avatica.remote.Service.ConnectionSyncResponse;
import org.apache.calcite.avatica.remote.Service.OpenConnectionRequest;
import org.apache.calcite.avatica.remote.Service.OpenConnectionResponse;
import org.apache.calcite.avatica.remote.Service.RollbackRequest;
import org.apache.calcite.avatica.remote.Service.RollbackResponse;
import org.jspecify.annotations.Nullable;
import org.vicinity.jdbc.wire.Listing;
import org.vicinity.udf.VicinityException;

/** A database behind a server. */
final class RemoteBackend implements Backend {
  private final Conversation server;
  private final boolean alwaysReadOnly;

  /** As the server last reported them. */
  private volatile ConnectionProperties state;

  RemoteBackend(Settings settings) {
    server = new Conversation(new ServerLink(settings));
    alwaysReadOnly = settings.isReadOnly();
    server.callWithin(
        PATIENCE, new OpenConnectionRequest(server.id, Map.of()), OpenConnectionResponse.class);
    var first =
        new ConnectionSyncRequest(
            server.id, new ConnectionPropertiesImpl().setReadOnly(alwaysReadOnly));
    state = server.callWithin(PATIENCE, first, ConnectionSyncResponse.class).connProps;
  }

  private void change(ConnectionProperties changes) {
    var request = new ConnectionSyncRequest(server.id, changes);
    state = server.call(request, ConnectionSyncResponse.class).connProps;
  }

  @Override
  public Runner newRunner() {
    return new RemoteRunner(server);
  }

  @Override
  public boolean isAutoCommit() {
    return state.isAutoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) {
    change(new ConnectionPropertiesImpl().setAutoCommit(autoCommit));
  }

  @Override
  public boolean isReadOnly() {
    return state.isReadOnly();
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    change(new ConnectionPropertiesImpl().setReadOnly(readOnly || alwaysReadOnly));
  }

  @Override
  public void commit() {
    server.call(new CommitRequest(server.id), CommitResponse.class);
  }

  @Override
  public void rollback() {
    server.call(new RollbackRequest(server.id), RollbackResponse.class);
  }

  @Override
  public List<@Nullable Object[]> list(Listing listing, List<@Nullable Object> arguments) {
    RemoteRunner runner = new RemoteRunner(server);
    try {
      return runner.list(listing, arguments);
    } finally {
      runner.close();
    }
  }

  @Override
  public void ping(Duration limit) {
    var noChange = new ConnectionSyncRequest(server.id, new ConnectionPropertiesImpl());
    server.callWithin(limit, noChange, ConnectionSyncResponse.class);
  }

  @Override
  public void setNetworkTimeout(Duration limit) {
    server.setNetworkTimeout(limit);
  }

  @Override
  public boolean isAbandoned() {
    return server.isAbandoned();
  }

  @Override
  public void close() {
    try {
      server.callWithin(
          PATIENCE, new CloseConnectionRequest(server.id), CloseConnectionResponse.class);
    } catch (VicinityException e) {
      // A server that cannot be told rolls back by itself, once the connection has been idle.
    }
  }
}
