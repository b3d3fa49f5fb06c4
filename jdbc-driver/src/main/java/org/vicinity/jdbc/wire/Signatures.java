package org.vicinity.jdbc.wire;

import java.sql.ResultSetMetaData;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.type.Columns;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.engine.Description;
import org.vicinity.storage.Column;

/** Turns the engine's descriptions of statements into Avatica's, and back. */
public final class Signatures {
  /** Tools size their grids and buffers by this, so it is not the true limit of two billion. */
  private static final int UNBOUNDED_DISPLAY_SIZE = 65_535;

  private static final int FLOATING_DISPLAY_SIZE = 24;

  private Signatures() {}

  public static Meta.Signature of(String sql, Description description) {
    List<Column> columns = description.columns();
    return Meta.Signature.create(
        IntStream.range(0, columns.size()).mapToObj(i -> metaData(i, columns.get(i))).toList(),
        sql,
        description.parameters().stream().map(Signatures::parameter).toList(),
        // Avatica's protobuf drops the statement's type, so the cursor tells a write too.
        description.returnsRows() ? Meta.CursorFactory.LIST : Meta.CursorFactory.OBJECT,
        // Avatica would look for a count among the rows of an INSERT or IS_DML.
        description.returnsRows() ? Meta.StatementType.SELECT : Meta.StatementType.OTHER_DML);
  }

  /** The signature of rows that are already on their way. */
  public static Meta.Signature ofRows(List<Column> columns) {
    return of("", new Description(true, columns, List.of()));
  }

  public static Description describe(Meta.Signature signature) {
    return new Description(
        signature.statementType == Meta.StatementType.SELECT
            && signature.cursorFactory.style != Meta.Style.OBJECT,
        columns(signature.columns),
        signature.parameters.stream()
            .map(p -> column(p.name, p.typeName, p.precision, p.scale, true))
            .toList());
  }

  private static List<Column> columns(List<ColumnMetaData> columns) {
    return columns.stream()
        .map(
            column ->
                column(
                    column.label,
                    column.type.name,
                    column.precision,
                    column.scale,
                    column.nullable != ResultSetMetaData.columnNoNulls))
        .toList();
  }

  private static Column column(
      String name, String typeName, int precision, int scale, boolean nullable) {
    if (typeName.equals(SpatialType.GEOGRAPHY.name())) {
      return SpatialType.GEOGRAPHY.column(name, nullable);
    }
    SqlTypeName type = Objects.requireNonNullElse(SqlTypeName.get(typeName), SqlTypeName.ANY);
    return new Column(name, type, precision, scale, nullable, null);
  }

  /** The most digits, characters or bytes that the column's values have. */
  static int size(Column column) {
    boolean declared =
        column.type() == SqlTypeName.DECIMAL || SqlTypeName.STRING_TYPES.contains(column.type());
    return declared && column.precision() >= 0
        ? column.precision()
        : WireType.of(column.type()).maxSize;
  }

  private static ColumnMetaData metaData(int ordinal, Column column) {
    WireType type = WireType.of(column.type());
    // Avatica's clients print as many decimals of a second as the precision says.
    boolean hasSeconds = type == WireType.TIME || type == WireType.TIMESTAMP;
    return new ColumnMetaData(
        ordinal,
        /* autoIncrement= */ false,
        /* caseSensitive= */ type == WireType.TEXT,
        /* searchable= */ true,
        /* currency= */ false,
        column.nullable() ? ResultSetMetaData.columnNullable : ResultSetMetaData.columnNoNulls,
        /* signed= */ type.isNumeric(),
        displaySize(column, type),
        column.name(),
        column.name(),
        /* schemaName= */ "",
        hasSeconds ? secondsPrecision(column) : size(column),
        scale(column),
        /* tableName= */ "",
        /* catalogName= */ "",
        ColumnMetaData.scalar(type.jdbcType, Columns.typeName(column), type.rep),
        /* readOnly= */ true,
        /* writable= */ false,
        /* definitelyWritable= */ false,
        type.jdbcClass.getName());
  }

  /** A spatial column keeps something else there. */
  private static int scale(Column column) {
    return column.type() == SqlTypeName.GEOMETRY ? 0 : Math.max(column.scale(), 0);
  }

  static int secondsPrecision(Column column) {
    return column.precision() < 0 ? 3 : column.precision();
  }

  private static int displaySize(Column column, WireType type) {
    return switch (type) {
      case BOOLEAN -> "false".length();
      case REAL, DOUBLE -> FLOATING_DISPLAY_SIZE;
      case TINYINT, SMALLINT, INTEGER, BIGINT -> size(column) + "-".length();
      case DECIMAL -> size(column) + "-.".length();
      default -> Math.min(size(column), UNBOUNDED_DISPLAY_SIZE);
    };
  }

  private static AvaticaParameter parameter(Column column) {
    WireType type = WireType.of(column.type());
    return new AvaticaParameter(
        type.isNumeric(),
        size(column),
        scale(column),
        type.jdbcType,
        Columns.typeName(column),
        type.jdbcClass.getName(),
        column.name());
  }
}
