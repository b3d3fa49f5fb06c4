package org.vicinity.jdbc.wire;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.Map;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.TypedValue;

/** Avatica's JSON mapping, changed so that it loads no class and takes NaN for a parameter. */
final class JsonMessages {
  static final ObjectMapper MAPPER =
      JsonService.MAPPER
          .copy()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .addMixIn(Service.Request.class, NoDefaultRequest.class)
          .addMixIn(QueryState.class, FieldsOnly.class)
          .registerModule(
              new SimpleModule()
                  .addDeserializer(Meta.CursorFactory.class, new CursorReader())
                  .addDeserializer(TypedValue.class, new ParameterReader()));

  private JsonMessages() {}

  /** Avatica takes a request of an unknown kind for one that lists schemas. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "request")
  private interface NoDefaultRequest {}

  /** QueryState's getters assert its kind, and so cannot all be called. */
  @JsonAutoDetect(getterVisibility = JsonAutoDetect.Visibility.NONE)
  private interface FieldsOnly {}

  /** Rows are always lists, whatever class a signature names for them. */
  private static final class CursorReader extends JsonDeserializer<Meta.CursorFactory> {
    @Override
    public Meta.CursorFactory deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      parser.skipChildren();
      return Meta.CursorFactory.LIST;
    }
  }

  /** JSON has no NaN or infinity, so clients send those as text. */
  private static final class ParameterReader extends JsonDeserializer<TypedValue> {
    @Override
    public TypedValue deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      Map<?, ?> fields = parser.readValueAs(Map.class);
      String type = String.valueOf(fields.get("type"));
      Object value = fields.get("value");
      if (value instanceof String text && (type.equals("DOUBLE") || type.equals("FLOAT"))) {
        value = Double.valueOf(text);
      }
      return TypedValue.create(type, value);
    }
  }
}
