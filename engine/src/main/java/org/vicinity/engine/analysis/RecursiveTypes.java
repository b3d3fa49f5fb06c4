package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.graph.Traverser;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.type.VicinityTypeFactory;

/**
 * The types in which recursive queries read their own rows. Calcite takes those of the first rows,
 * which cuts text that grows and fractions that appear later. Here the text is validated again with
 * wider types, until they hold what the recursive part gives.
 */
public final class RecursiveTypes {
  /** By each query's place in the text, which is the same in every copy of it. */
  private final Map<SqlParserPos, RelDataType> types = new HashMap<>();

  private final Set<SqlWithItem> items = new HashSet<>();

  /** Validation changes a tree, so each round needs a copy. Empty if the text has no recursion. */
  public static Optional<SqlNode> copyIfRecursive(SqlNode query) {
    Iterable<SqlNode> nodes =
        Traverser.<SqlNode>forGraph(RecursiveTypes::childrenOf).breadthFirst(query);
    if (!Iterables.any(
        nodes, node -> node instanceof SqlWithItem item && item.recursive.booleanValue())) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        query.accept(
            new SqlShuttle() {
              /**
               * What is shared stays shared, or each level of CASE x WHEN would double the copy.
               */
              private final IdentityHashMap<SqlCall, SqlNode> copies = new IdentityHashMap<>();

              @Override
              public @Nullable SqlNode visit(SqlCall call) {
                if (!copies.containsKey(call)) {
                  CallCopyingArgHandler copy = new CallCopyingArgHandler(call, true);
                  call.getOperator().acceptCall(this, call, false, copy);
                  copies.put(call, copy.result());
                }
                return copies.get(call);
              }

              @Override
              public SqlNode visit(SqlNodeList list) {
                return new SqlNodeList(
                    list.stream().map(item -> item.accept(this)).toList(),
                    list.getParserPosition());
              }

              @Override
              public SqlNode visit(SqlIdentifier name) {
                List<SqlParserPos> parts =
                    IntStream.range(0, name.names.size())
                        .mapToObj(name::getComponentParserPosition)
                        .toList();
                return new SqlIdentifier(
                    name.names, name.getCollation(), name.getParserPosition(), parts);
              }
            }));
  }

  private static List<SqlNode> childrenOf(SqlNode node) {
    List<SqlNode> children =
        node instanceof SqlCall call
            ? call.getOperandList()
            : node instanceof SqlNodeList list ? list : List.of();
    return children.stream().filter(Objects::nonNull).toList();
  }

  /** The type of a query's own rows in this round, given that of its first rows. */
  RelDataType start(SqlWithItem item, RelDataType first, RelDataTypeFactory factory) {
    items.add(item);
    return types.computeIfAbsent(
        item.name.getParserPosition(), place -> widened(first, first, factory));
  }

  public RelDataType of(SqlWithItem item) {
    return requireNonNull(types.get(item.name.getParserPosition()));
  }

  /** Ends a round of validation, and says whether another is needed. */
  public boolean widen(SqlValidator validator) {
    boolean changed = false;
    for (SqlWithItem item : items) {
      RelDataType wider =
          widened(of(item), validator.getValidatedNodeType(item.query), validator.getTypeFactory());
      changed |= !wider.equals(types.put(item.name.getParserPosition(), wider));
    }
    items.clear();
    return changed;
  }

  private static RelDataType widened(
      RelDataType read, RelDataType given, RelDataTypeFactory factory) {
    RelDataTypeFactory.Builder row = factory.builder();
    for (RelDataTypeField field : read.getFieldList()) {
      row.add(
              field.getName(),
              widenedColumn(
                  field.getType(), given.getFieldList().get(field.getIndex()).getType(), factory))
          .nullable(true);
    }
    return row.build();
  }

  /** No type can widen more than a few times, so the rounds end. */
  private static RelDataType widenedColumn(
      RelDataType read, RelDataType given, RelDataTypeFactory factory) {
    if (SqlTypeUtil.isCharacter(given)) {
      return factory.createSqlType(SqlTypeName.VARCHAR);
    } else if (SqlTypeUtil.isDecimal(given)) {
      // A product has more places in each round.
      boolean grows = SqlTypeUtil.isDecimal(read) && given.getScale() > read.getScale();
      int places =
          !SqlTypeUtil.isDecimal(read)
              ? given.getScale()
              : grows
                  ? Math.max(read.getScale(), VicinityTypeFactory.BARE_DECIMAL_SCALE)
                  : read.getScale();
      return factory.createSqlType(
          SqlTypeName.DECIMAL, VicinityTypeFactory.MAX_DECIMAL_DIGITS, places);
    } else if (SqlTypeUtil.isArray(given)
        && SqlTypeUtil.isArray(read)
        && !SqlTypeUtil.isArray(requireNonNull(given.getComponentType()))) {
      RelDataType element =
          widenedColumn(requireNonNull(read.getComponentType()), given.getComponentType(), factory);
      return factory.createArrayType(factory.createTypeWithNullability(element, true), -1);
    }
    return given;
  }
}
