package org.vicinity.jdbc;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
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
  /** For opening and closing, which run no statement and so should be quick. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final ServerLink link;
  private final String id = UUID.randomUUID().toString();
  private final boolean alwaysReadOnly;

  /** As the server last reported them. */
  private volatile ConnectionProperties state;

  RemoteBackend(Settings settings) {
    link = new ServerLink(settings);
    alwaysReadOnly = settings.isReadOnly();
    link.callWithin(
        PATIENCE, new OpenConnectionRequest(id, Map.of()), OpenConnectionResponse.class);
    state = sync(new ConnectionPropertiesImpl().setReadOnly(alwaysReadOnly), PATIENCE);
  }

  private ConnectionProperties sync(ConnectionProperties changes, Duration patience) {
    var request = new ConnectionSyncRequest(id, changes);
    return link.callWithin(patience, request, ConnectionSyncResponse.class).connProps;
  }

  @Override
  public Runner newRunner() {
    return new RemoteRunner(link, id);
  }

  @Override
  public boolean isAutoCommit() {
    return state.isAutoCommit();
  }

  @Override
  public void setAutoCommit(boolean autoCommit) {
    state = sync(new ConnectionPropertiesImpl().setAutoCommit(autoCommit), Duration.ZERO);
  }

  @Override
  public boolean isReadOnly() {
    return state.isReadOnly();
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    state =
        sync(new ConnectionPropertiesImpl().setReadOnly(readOnly || alwaysReadOnly), Duration.ZERO);
  }

  @Override
  public void commit() {
    link.call(new CommitRequest(id), CommitResponse.class);
  }

  @Override
  public void rollback() {
    link.call(new RollbackRequest(id), RollbackResponse.class);
  }

  @Override
  public List<@Nullable Object[]> list(Listing listing, List<@Nullable Object> arguments) {
    RemoteRunner runner = new RemoteRunner(link, id);
    try {
      return runner.list(listing, arguments);
    } finally {
      runner.close();
    }
  }

  @Override
  public void ping(Duration limit) {
    state = sync(new ConnectionPropertiesImpl(), limit);
  }

  @Override
  public void close() {
    try {
      link.callWithin(PATIENCE, new CloseConnectionRequest(id), CloseConnectionResponse.class);
    } catch (VicinityException e) {
      // A server that cannot be told rolls back by itself, once the connection has been idle.
    }
  }
}
