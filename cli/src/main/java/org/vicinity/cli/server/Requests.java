package org.vicinity.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.Meta;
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

  Response answer(Request request, Caller caller) {
    Response response = aboutStatement(request, caller);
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

  private @Nullable Response aboutStatement(Request request, Caller caller) {
    if (request instanceof Service.ExecuteRequest r && r.statementHandle != null) {
      return clients.serve(
          r.statementHandle.connectionId,
          caller,
          client ->
              executed(
                  client
                      .statement(r.statementHandle.id)
                      .executePrepared(r.parameterValues, r.maxRowCount, caller)));
    } else if (request instanceof Service.PrepareAndExecuteRequest r) {
      return clients.serve(
          r.connectionId,
          caller,
          client ->
              executed(
                  client
                      .statement(r.statementId)
                      .execute(r.sql, r.maxRowCount, r.maxRowsInFirstFrame, caller)));
    } else if (request instanceof Service.FetchRequest r) {
      Meta.Frame frame =
          clients.serve(
              r.connectionId,
              caller,
              client ->
                  client.statement(r.statementId).fetch(r.offset, r.fetchMaxRowCount, caller));
      return new Service.FetchResponse(frame, false, false, null);
    } else if (request instanceof Service.PrepareRequest r) {
      return new Service.PrepareResponse(
          clients.serve(
              r.connectionId,
              caller,
              client ->
                  client.inNewStatement(
                      statement -> statement.prepare(r.sql, r.maxRowCount, caller))),
          null);
    } else if (request instanceof Service.CreateStatementRequest r) {
      int id =
          clients.serve(
              r.connectionId, caller, client -> client.inNewStatement(ClientStatement::id));
      return new Service.CreateStatementResponse(r.connectionId, id, null);
    } else if (request instanceof Service.CloseStatementRequest r) {
      clients.closeStatement(r.connectionId, r.statementId, caller);
      return new Service.CloseStatementResponse(null);
    } else if (request instanceof Service.ExecuteBatchRequest r) {
      long[] counts =
          clients.serve(
              r.connectionId,
              caller,
              client -> client.statement(r.statementId).executeBatch(r.parameterValues, caller));
      return new Service.ExecuteBatchResponse(r.connectionId, r.statementId, counts, false, null);
    } else if (request instanceof Service.PrepareAndExecuteBatchRequest r) {
      long[] counts =
          clients.serve(
              r.connectionId,
              caller,
              client -> client.statement(r.statementId).executeEach(r.sqlCommands, caller));
      return new Service.ExecuteBatchResponse(r.connectionId, r.statementId, counts, false, null);
    }
    return null;
  }

  private static Response executed(Service.ResultSetResponse result) {
    return new Service.ExecuteResponse(List.of(result), false, null);
  }

  private @Nullable Response aboutConnection(Request request, Caller caller) {
    if (request instanceof Service.OpenConnectionRequest r) {
      // The request's properties are dropped unread: only the server's options shape a session.
      clients.open(r.connectionId, caller);
      return new Service.OpenConnectionResponse(null);
    } else if (request instanceof Service.CloseConnectionRequest r) {
      clients.close(r.connectionId, caller);
      return new Service.CloseConnectionResponse(null);
    } else if (request instanceof Service.ConnectionSyncRequest r) {
      return new Service.ConnectionSyncResponse(
          clients.serve(r.connectionId, caller, client -> client.sync(r.connProps)), null);
    } else if (request instanceof Service.CommitRequest r) {
      return clients.serve(
          r.connectionId,
          caller,
          client -> {
            client.session().commit();
            return COMMITTED;
          });
    } else if (request instanceof Service.RollbackRequest r) {
      return clients.serve(
          r.connectionId,
          caller,
          client -> {
            client.session().rollback();
            return ROLLED_BACK;
          });
    }
    return null;
  }

  private @Nullable Response aboutMetadata(Request request, Caller caller) {
    if (request instanceof Service.DatabasePropertyRequest) {
      return new Service.DatabasePropertyResponse(Product.properties(), null);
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
      return clients.serve(
          r.connectionId,
          caller,
          client -> {
            client.statement(r.statementId).ask(r.state, r.offset);
            return new Service.SyncResultsResponse(true, false, null);
          });
    }
    return null;
  }

  private Response list(
      String connectionId, Caller caller, Listing listing, @Nullable Object... arguments) {
    return clients.serve(
        connectionId,
        caller,
        client ->
            client.inNewStatement(statement -> statement.list(listing, Arrays.asList(arguments))));
  }
}
