package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** The part of {@link Validator} that decides which column of which query a name means. */
public abstract class ScopingValidator extends SqlValidatorImpl {
  private final MergedColumns merged = new MergedColumns(this);
  private final Set<SqlJoin> validatedJoins = new HashSet<>();
  private final ListMultimap<SqlNode, SqlNode> aggregatesOfSubQueries = ArrayListMultimap.create();

  ScopingValidator(SqlOperatorTable operators, CalciteCatalogReader reader, Config config) {
    super(operators, reader, reader.getTypeFactory(), config);
  }

  @Override
  protected void validateJoin(SqlJoin join, SqlValidatorScope scope) {
    if (validatedJoins.add(join)) {
      validateFrom(join.getLeft(), unknownType, getJoinScope(join));
      NameResolver.resolveArguments(this, merged, join);
      validateFrom(join.getRight(), unknownType, getJoinScope(join));
      NameResolver.resolveOn(this, merged, join);
      merged.merge(join);
      super.validateJoin(join, scope);
    }
  }

  /** Calcite comes here straight after FROM, whether there is a WHERE or not. */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    NameResolver.resolveClauses(this, merged, select);
    super.validateWhereClause(select);
  }

  /**
   * Calcite refuses the windows of HAVING's sub-queries too, so those are validated first and
   * hidden.
   */
  @Override
  protected void validateHavingClause(SqlSelect select) {
    List<SqlBasicCall> windows = new ArrayList<>();
    for (SqlCall query : outermost(select.getHaving(), call -> call.isA(SqlKind.QUERY)).toList()) {
      if (windowsIn(query).findAny().isPresent()) {
        validateNamespace(requireNonNull(getNamespace(query)), unknownType);
        windowsIn(query).forEach(windows::add);
      }
    }
    List<SqlOperator> operators = windows.stream().map(SqlCall::getOperator).toList();
    windows.forEach(window -> window.setOperator(SqlStdOperatorTable.ROW));
    super.validateHavingClause(select);
    Pair.forEach(windows, operators, SqlBasicCall::setOperator);
  }

  /** The calls that pass a test, but not those inside them. */
  private static Stream<SqlCall> outermost(@Nullable SqlNode node, Predicate<SqlCall> test) {
    if (node instanceof SqlCall call) {
      return test.test(call)
          ? Stream.of(call)
          : call.getOperandList().stream().flatMap(operand -> outermost(operand, test));
    }
    return node instanceof SqlNodeList list
        ? list.stream().flatMap(item -> outermost(item, test))
        : Stream.empty();
  }

  private static Stream<SqlBasicCall> windowsIn(@Nullable SqlNode node) {
    return outermost(node, call -> call.getKind() == SqlKind.OVER)
        .flatMap(
            window ->
                Stream.concat(
                    Stream.of((SqlBasicCall) window),
                    window.getOperandList().stream().flatMap(ScopingValidator::windowsIn)));
  }

  /** A selected column is valid, but with DISTINCT Calcite fails to recognise some. */
  @Override
  protected void validateOrderList(SqlSelect select) {
    SqlNodeList items = select.getOrderList();
    if (items == null || !select.isDistinct()) {
      super.validateOrderList(select);
      return;
    }
    List<SqlNode> selected =
        requireNonNull(requireNonNull(getRawSelectScope(select)).getExpandedSelectList());
    SqlNodeList checked = new SqlNodeList(items.getParserPosition());
    for (SqlNode item : items) {
      SqlNode key = expandOrderExpr(select, Queries.sortKeyOf(item));
      if (selected.stream()
          .anyMatch(column -> SqlUtil.stripAs(column).equalsDeep(key, Litmus.IGNORE))) {
        checked.add(item);
      } else {
        select.setOrderBy(SqlNodeList.of(item));
        super.validateOrderList(select);
        checked.addAll(requireNonNull(select.getOrderList()));
      }
    }
    select.setOrderBy(checked);
  }

  /** Has the query of an outer scope compute an aggregate for one of its sub-queries. */
  SqlNode outerAggregate(SqlCall written, ListScope owner) {
    if (!(owner.getNode() instanceof SqlSelect select
        && owner instanceof SelectScope
        && isAggregate(select))) {
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "%s reads only an outer query's columns, so it is an aggregate of that query, which needs a GROUP BY"
              .formatted(CallNormalizer.show(written)));
    }
    SqlValidatorScope scope = getSelectScope(select);
    SqlNode aggregate = expand(written, scope);
    RelDataType type = deriveType(scope, aggregate);
    aggregate.validateExpr(this, scope);
    aggregatesOfSubQueries.put(select, aggregate);
    return OuterValue.of(aggregate, type);
  }

  /** The aggregates that a query computes for its sub-queries. */
  public List<SqlNode> aggregatesOfSubQueries(SqlSelect select) {
    return aggregatesOfSubQueries.get(select);
  }
}
