package org.vicinity.jdbc.wire;

import static java.util.Comparator.comparing;

import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.NativeFunction;
import org.vicinity.adapter.function.NativeFunctions;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.function.Signature;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.engine.Session;
import org.vicinity.engine.plan.Namespace;
import org.vicinity.storage.Column;

/** The metadata rows that are the same in every database: types and table functions. */
final class BuiltIns {
  /** Of those that share a JDBC type, the closest match comes first. */
  private static final List<SqlTypeName> TYPES =
      List.of(
          SqlTypeName.BOOLEAN,
          SqlTypeName.TINYINT,
          SqlTypeName.SMALLINT,
          SqlTypeName.INTEGER,
          SqlTypeName.BIGINT,
          SqlTypeName.DECIMAL,
          SqlTypeName.REAL,
          SqlTypeName.DOUBLE,
          SqlTypeName.VARCHAR,
          SqlTypeName.CHAR,
          SqlTypeName.GEOMETRY,
          SqlTypeName.UUID,
          SqlTypeName.VARBINARY,
          SqlTypeName.BINARY,
          SqlTypeName.DATE,
          SqlTypeName.TIME,
          SqlTypeName.TIMESTAMP);

  private BuiltIns() {}

  static List<@Nullable Object[]> types(Session session, Filter filter) {
    return Stream.concat(
            TYPES.stream().map(type -> Columns.of("", type, true)),
            Stream.of(SpatialType.GEOGRAPHY.column("", true)))
        .sorted(comparing(column -> WireType.of(column.type()).jdbcType))
        .map(BuiltIns::type)
        .toList();
  }

  private static @Nullable Object[] type(Column column) {
    SqlTypeName name = column.type();
    WireType type = WireType.of(name);
    boolean isString = SqlTypeName.STRING_TYPES.contains(name);
    String prefix =
        switch (type) {
          case TEXT -> "'";
          case BINARY -> "X'";
          case DATE, TIME, TIMESTAMP -> name + " '";
          default -> null;
        };
    return Listing.TYPES
        .row()
        .with("TYPE_NAME", Columns.typeName(column))
        .with("DATA_TYPE", type.jdbcType)
        .with("PRECISION", type.maxSize)
        .with("LITERAL_PREFIX", prefix)
        .with("LITERAL_SUFFIX", prefix == null ? null : "'")
        .with(
            "CREATE_PARAMS",
            type == WireType.DECIMAL ? "precision,scale" : isString ? "length" : null)
        .with("NULLABLE", DatabaseMetaData.typeNullable)
        .with("CASE_SENSITIVE", SqlTypeName.CHAR_TYPES.contains(name))
        .with("SEARCHABLE", DatabaseMetaData.typeSearchable)
        .with("UNSIGNED_ATTRIBUTE", false)
        .with("FIXED_PREC_SCALE", false)
        .with("AUTO_INCREMENT", false)
        .with("MINIMUM_SCALE", 0)
        .with("MAXIMUM_SCALE", type == WireType.DECIMAL ? type.maxSize : 0)
        .with("NUM_PREC_RADIX", type.isNumeric() ? 10 : null)
        .values();
  }

  static List<@Nullable Object[]> functions(Session session, Filter filter) {
    return matching(filter)
        .map(
            function ->
                row(Listing.FUNCTIONS, function)
                    .with("REMARKS", function.usage() + ": " + function.description())
                    .with("FUNCTION_TYPE", DatabaseMetaData.functionReturnsTable)
                    .values())
        .toList();
  }

  static List<@Nullable Object[]> functionColumns(Session session, Filter filter) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Signature function : matching(filter).toList()) {
      int position = 0;
      for (Parameter parameter : function.parameters()) {
        position++;
        if (filter.columnIsLike(parameter.name())) {
          SqlTypeName type = parameter.kind().type().orElse(SqlTypeName.ANY);
          rows.add(
              column(function, parameter.name(), type, position)
                  .with("COLUMN_TYPE", DatabaseMetaData.functionColumnIn)
                  .with(
                      "REMARKS",
                      parameter.isRequired() ? "Required" : "Default: " + parameter.whenLeftOut())
                  .values());
        }
      }
      position = 0;
      for (Signature.ResultColumn result : function.result()) {
        position++;
        if (filter.columnIsLike(result.name())) {
          SqlTypeName type = Objects.requireNonNullElse(result.type(), SqlTypeName.ANY);
          rows.add(
              column(function, result.name(), type, position)
                  .with("COLUMN_TYPE", DatabaseMetaData.functionColumnResult)
                  .values());
        }
      }
    }
    return rows;
  }

  private static NamedRow column(Signature function, String name, SqlTypeName type, int position) {
    return row(Listing.FUNCTION_COLUMNS, function)
        .with("COLUMN_NAME", name)
        .with("DATA_TYPE", WireType.of(type).jdbcType)
        .with("TYPE_NAME", type.name())
        .with("NULLABLE", DatabaseMetaData.functionNullableUnknown)
        .with("ORDINAL_POSITION", position)
        .with("IS_NULLABLE", "");
  }

  /** Functions are in no schema. Tools look for them in the default one too, so they show there. */
  private static Stream<Signature> matching(Filter filter) {
    boolean visible = filter.schemaIsLike("") || filter.schemaIsLike(Namespace.DEFAULT_SCHEMA);
    return NativeFunctions.all().stream()
        .map(NativeFunction::signature)
        .filter(function -> visible && filter.nameIsLike(function.name()))
        .sorted(comparing(Signature::name));
  }

  private static NamedRow row(Listing listing, Signature function) {
    return listing
        .row()
        .with("FUNCTION_NAME", function.name())
        .with("SPECIFIC_NAME", function.name());
  }
}
