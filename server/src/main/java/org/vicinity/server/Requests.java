package org.vicinity.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.Service.Request;
import org.apache.calcite.avatica.remote.Service.Response;
import org.jspecify.annotations.Nullable;
import org.vicinity.jdbc.wire.Listing;
import org.vicinity.jdbc.wire.Product;
import org.vicinity.jdbc.wire.Serialization;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Answers each of Avatica's requests. A statement that is gone is an error, never the protocol's
 * "missing" flag: on that, clients run the query again and splice two results together.
 */
final class Requests {
  private static final Response COMMITTED = emptyResponse("commit");
  private static final Response ROLLED_BACK = emptyResponse("rollback");

  private final Clients clients;

  Requests(Clients clients) {
    this.clients = clients;
  }

  /** Avatica hides the constructors of these two from all but its decoders. */
  private static Response emptyResponse(String kind) {
    try {
      return Serialization.JSON.decodeResponse(("{\"response\":\"" + kind + "\"}").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  CompletableFuture<Response> answer(Request request, Caller caller) {
    CompletableFuture<Response> response = aboutStatement(request, caller);
    if (response == null) {
      response = aboutConnection(request, caller);
    }
    if (response == null) {
      response = aboutMetadata(request, caller);
    }
    if (response == null) {
      throw new VicinityException(
          SqlState.PROTOCOL_VIOLATION, "The request is not an Avatica message");
    }
    return response;
  }

  private @Nullable CompletableFuture<Response> aboutStatement(Request request, Caller caller) {
    if (request instanceof Service.ExecuteRequest r && r.statementHandle != null) {
      return serve(
          r.statementHandle.connectionId,
          caller,
          client ->
              executed(
                  client
                      .statement(r.statementHandle.id)
                      .executePrepared(r.parameterValues, r.maxRowCount, caller)));
    } else if (request instanceof Service.PrepareAndExecuteRequest r) {
      return serve(
          r.connectionId,
          caller,
          client ->
              executed(
                  client
                      .statement(r.statementId)
                      .execute(r.sql, r.maxRowCount, r.maxRowsInFirstFrame, caller)));
    } else if (request instanceof Service.FetchRequest r) {
      return serve(
          r.connectionId,
          caller,
          client ->
              new Service.FetchResponse(
                  client.statement(r.statementId).fetch(r.offset, r.fetchMaxRowCount, caller),
                  false,
                  false,
                  null));
    } else if (request instanceof Service.PrepareRequest r) {
      return inNewStatement(
          r.connectionId,
          caller,
          statement ->
              new Service.PrepareResponse(statement.prepare(r.sql, r.maxRowCount, caller), null));
    } else if (request instanceof Service.CreateStatementRequest r) {
      return inNewStatement(
          r.connectionId,
          caller,
          statement -> new Service.CreateStatementResponse(r.connectionId, statement.id(), null));
    } else if (request instanceof Service.CloseStatementRequest r) {
      clients.closeStatement(r.connectionId, r.statementId, caller);
      return completedFuture(new Service.CloseStatementResponse(null));
    } else if (request instanceof Service.ExecuteBatchRequest r) {
      return batch(
          r.connectionId,
          r.statementId,
          caller,
          statement -> statement.executeBatch(r.parameterValues, caller));
    } else if (request instanceof Service.PrepareAndExecuteBatchRequest r) {
      return batch(
          r.connectionId,
          r.statementId,
          caller,
          statement -> statement.executeEach(r.sqlCommands, caller));
    }
    return null;
  }

  private CompletableFuture<Response> serve(
      @Nullable String connectionId, Caller caller, Function<Client, Response> work) {
    return clients.get(connectionId, caller).serve(work);
  }

  private CompletableFuture<Response> inNewStatement(
      @Nullable String connectionId, Caller caller, Function<ClientStatement, Response> work) {
    return serve(connectionId, caller, client -> client.inNewStatement(work));
  }

  private CompletableFuture<Response> batch(
      String connectionId, int statementId, Caller caller, Function<ClientStatement, long[]> work) {
    return serve(
        connectionId,
        caller,
        client ->
            new Service.ExecuteBatchResponse(
                connectionId, statementId, work.apply(client.statement(statementId)), false, null));
  }

  private static Response executed(Service.ResultSetResponse result) {
    return new Service.ExecuteResponse(List.of(result), false, null);
  }

  private @Nullable CompletableFuture<Response> aboutConnection(Request request, Caller caller) {
    if (request instanceof Service.OpenConnectionRequest r) {
      // The request's properties are dropped unread: only the server's options shape a session.
      clients.open(r.connectionId, caller);
      return completedFuture(new Service.OpenConnectionResponse(null));
    } else if (request instanceof Service.CloseConnectionRequest r) {
      return clients
          .close(r.connectionId, caller)
          .thenApply(ended -> new Service.CloseConnectionResponse(null));
    } else if (request instanceof Service.ConnectionSyncRequest r) {
      return clients
          .get(r.connectionId, caller)
          .sync(r.connProps)
          .thenApply(properties -> new Service.ConnectionSyncResponse(properties, null));
    } else if (request instanceof Service.CommitRequest r) {
      return serve(
          r.connectionId,
          caller,
          client -> {
            client.session().commit();
            return COMMITTED;
          });
    } else if (request instanceof Service.RollbackRequest r) {
      return serve(
          r.connectionId,
          caller,
          client -> {
            client.session().rollback();
            return ROLLED_BACK;
          });
    }
    return null;
  }

  private @Nullable CompletableFuture<Response> aboutMetadata(Request request, Caller caller) {
    if (request instanceof Service.DatabasePropertyRequest) {
      return completedFuture(new Service.DatabasePropertyResponse(Product.properties(), null));
    } else if (request instanceof Service.CatalogsRequest r) {
      return list(r.connectionId, caller, Listing.CATALOGS);
    } else if (request instanceof Service.SchemasRequest r) {
      return list(r.connectionId, caller, Listing.SCHEMAS, r.catalog, r.schemaPattern);
    } else if (request instanceof Service.TablesRequest r) {
      return list(
          r.connectionId,
          caller,
          Listing.TABLES,
          r.catalog,
          r.schemaPattern,
          r.tableNamePattern,
          r.typeList);
    } else if (request instanceof Service.TableTypesRequest r) {
      return list(r.connectionId, caller, Listing.TABLE_TYPES);
    } else if (request instanceof Service.ColumnsRequest r) {
      return list(
          r.connectionId,
          caller,
          Listing.COLUMNS,
          r.catalog,
          r.schemaPattern,
          r.tableNamePattern,
          r.columnNamePattern);
    } else if (request instanceof Service.TypeInfoRequest r) {
      return list(r.connectionId, caller, Listing.TYPES);
    } else if (request instanceof Service.SyncResultsRequest r) {
      return serve(
          r.connectionId,
          caller,
          client -> {
            client.statement(r.statementId).ask(r.state, r.offset);
            return new Service.SyncResultsResponse(true, false, null);
          });
    }
    return null;
  }

  private CompletableFuture<Response> list(
      String connectionId, Caller caller, Listing listing, @Nullable Object... arguments) {
    return inNewStatement(
        connectionId,
        caller,
        statement -> statement.list(listing, Arrays.asList(arguments), caller));
  }
}
