package org.vicinity.jdbc.wire;

import java.io.IOException;
import org.apache.calcite.avatica.proto.Common.WireMessage;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.remote.ProtobufTranslation;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.TypedValue;

/** Avatica's protobuf translation, with two requests read differently. */
final class ProtobufMessages {
  static final ProtobufTranslation TRANSLATION = new ProtobufTranslationImpl();

  private ProtobufMessages() {}

  static Service.Request parseRequest(byte[] message) throws IOException {
    WireMessage wire = WireMessage.parseFrom(message);
    if (wire.getName().equals(Requests.ExecuteRequest.class.getName())) {
      // The only request that carries a signature, and so the name of a class.
      var execute = Requests.ExecuteRequest.parseFrom(wire.getWrappedMessage()).toBuilder();
      execute.getStatementHandleBuilder().clearSignature();
      return TRANSLATION.parseRequest(
          wire.toBuilder().setWrappedMessage(execute.build().toByteString()).build().toByteArray());
    } else if (wire.getName().equals(Requests.ExecuteBatchRequest.class.getName())) {
      // Avatica would leave the values as protobuf messages.
      var batch = Requests.ExecuteBatchRequest.parseFrom(wire.getWrappedMessage());
      return new Service.ExecuteBatchRequest(
          batch.getConnectionId(),
          batch.getStatementId(),
          batch.getUpdatesList().stream()
              .map(row -> row.getParameterValuesList().stream().map(TypedValue::fromProto).toList())
              .toList());
    }
    return TRANSLATION.parseRequest(message);
  }
}
