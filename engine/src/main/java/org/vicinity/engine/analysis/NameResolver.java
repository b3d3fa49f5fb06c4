package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.DelegatingScope;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Settles the names in one clause that Calcite would get wrong: {@link MergedColumns}, columns that
 * an alias hides, and each {@link OuterValue}. A sub-query's names wait for its own turn.
 */
final class NameResolver extends SqlShuttle {
  private final ScopingValidator validator;
  private final MergedColumns merged;
  private final SqlValidatorScope scope;
  private final @Nullable SqlSelect select;

  /** As they were written. */
  private final List<SqlNode> groupKeys;

  /** The calls that have an OVER, or are part of an aggregate with FILTER or the like. */
  private final Set<SqlNode> notWholeAggregates = new HashSet<>();

  /** Whether the clause reads groups, here: not inside an aggregate or a key of GROUP BY. */
  private boolean readsGroups;

  /** Whether a name that is both an alias and a column means the alias, here. */
  private boolean aliasWins;

  private NameResolver(
      ScopingValidator validator,
      MergedColumns merged,
      SqlValidatorScope scope,
      @Nullable SqlSelect select) {
    this.validator = validator;
    this.merged = merged;
    this.scope = scope;
    this.select = select;
    groupKeys =
        select == null || select.getGroup() == null ? List.of() : List.copyOf(select.getGroup());
  }

  static void resolveOn(ScopingValidator validator, MergedColumns merged, SqlJoin join) {
    if (join.getConditionType() == JoinConditionType.ON) {
      join.setOperand(
          5,
          new NameResolver(validator, merged, validator.getJoinScope(join), null)
              .resolve(requireNonNull(join.getCondition())));
    }
  }

  /** Takes a join whose left side has been validated, and whose right side may be a call. */
  static void resolveArguments(ScopingValidator validator, MergedColumns merged, SqlJoin join) {
    SqlNode right = join.getRight();
    while (right.isA(Set.of(SqlKind.AS, SqlKind.LATERAL, SqlKind.COLLECTION_TABLE))) {
      right = ((SqlCall) right).operand(0);
    }
    if (join.getLeft() instanceof SqlJoin left
        && right instanceof SqlBasicCall call
        && call.getOperator() instanceof SqlTableFunction) {
      NameResolver resolver =
          new NameResolver(validator, merged, validator.getJoinScope(left), null);
      for (int i = 0; i < call.operandCount(); i++) {
        call.setOperand(i, resolver.resolve(call.operand(i)));
      }
    }
  }

  /** Takes a query whose FROM has been validated. */
  static void resolveClauses(ScopingValidator validator, MergedColumns merged, SqlSelect select) {
    merged.expandStars(select);
    new NameResolver(validator, merged, validator.getWhereScope(select), select)
        .resolveClauses(select);
  }

  private void resolveClauses(SqlSelect query) {
    boolean isGrouped = validator.isAggregate(query);
    change(query.getWhere(), query::setWhere);
    changeAll(query.getGroup(), this::resolve);
    readsGroups = isGrouped;
    changeAll(query.getSelectList(), this::selectItem);
    // PostgreSQL refuses a column that is not grouped, so there the alias can keep its meaning.
    aliasWins = isGrouped || query.isDistinct();
    change(query.getHaving(), query::setHaving);
    changeAll(
        query.getOrderList(), item -> isAlias(Queries.sortKeyOf(item)) ? item : resolve(item));
    aliasWins = true;
    change(query.getQualify(), query::setQualify);
  }

  private void change(@Nullable SqlNode clause, Consumer<SqlNode> setter) {
    if (clause != null) {
      setter.accept(resolve(clause));
    }
  }

  private static void changeAll(@Nullable SqlNodeList items, UnaryOperator<SqlNode> change) {
    for (int i = 0; items != null && i < items.size(); i++) {
      items.set(i, change.apply(items.get(i)));
    }
  }

  private SqlNode selectItem(SqlNode item) {
    SqlNode resolved = resolve(item);
    return item instanceof SqlIdentifier name && !resolved.equals(item)
        ? SqlValidatorUtil.addAlias(resolved, Util.last(name.names))
        : resolved;
  }

  private SqlNode resolve(SqlNode expression) {
    return requireNonNull(expression.accept(this));
  }

  private boolean isAlias(SqlNode node) {
    return select != null
        && node instanceof SqlIdentifier name
        && name.isSimple()
        && select.getSelectList().stream()
            .map(SqlValidatorUtil::alias)
            .anyMatch(name.getSimple()::equalsIgnoreCase);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    ListScope owner =
        name.isStar() || validator.makeNullaryCall(name) != null ? null : ownerOf(name);
    if (owner == null) {
      return name;
    }
    boolean isOwn = owner.equals(scope);
    Optional<SqlNode> value =
        name.isSimple() ? merged.valueOf(name, tablesWith(owner, name)) : Optional.empty();
    if (isAlias(name) && (isOwn ? aliasWins && !isGroupKey(name) : aliasWins && readsGroups)) {
      return name;
    } else if (!isOwn && readsGroups) {
      SqlNode column = value.orElseGet(() -> scope.fullyQualify(name).identifier);
      return isGroupKey(name) ? column : OuterValue.of(column, validator.deriveType(scope, column));
    }
    return value.orElseGet(
        () ->
            isOwn && isAlias(name) && tablesWith(owner, name).size() == 1
                ? scope.fullyQualify(name).identifier
                : name);
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    boolean wasReadingGroups = readsGroups;
    boolean didAliasWin = aliasWins;
    boolean isAggregate = isAggregate(call);
    readsGroups &= !isAggregate && !isGroupKey(call);
    aliasWins &=
        !isAggregate && !isGroupKey(call) && (readsGroups || call.getKind() != SqlKind.OVER);
    CallCopyingArgHandler operands = new CallCopyingArgHandler(call, false);
    call.getOperator().acceptCall(this, call, true, operands);
    SqlNode resolved = operands.result();
    readsGroups = wasReadingGroups;
    aliasWins = didAliasWin;
    return isAggregate ? inItsOwnQuery((SqlCall) resolved) : resolved;
  }

  private boolean isAggregate(SqlCall call) {
    boolean isWrapper = call.getKind() == SqlKind.FILTER || call.getKind() == SqlKind.WITHIN_GROUP;
    boolean isWhole = !notWholeAggregates.contains(call);
    if (isWrapper || !isWhole || call.getKind() == SqlKind.OVER) {
      call.getOperandList().stream()
          .limit(1)
          .filter(first -> !call.getOperator().isAggregator())
          .forEach(notWholeAggregates::add);
    }
    return isWhole && (isWrapper || call.getOperator().isAggregator());
  }

  /** An aggregate belongs to the innermost query whose columns it reads. */
  private SqlNode inItsOwnQuery(SqlCall aggregate) {
    Set<ListScope> owners = new HashSet<>();
    aggregate.accept(
        new SqlBasicVisitor<Void>() {
          @Override
          public @Nullable Void visit(SqlIdentifier name) {
            owners.add(requireNonNullElse(name.isStar() ? null : ownerOf(name), (ListScope) scope));
            return null;
          }

          @Override
          public @Nullable Void visit(SqlCall call) {
            if (call.isA(SqlKind.QUERY)) {
              owners.add((ListScope) scope);
              return null;
            }
            return super.visit(call);
          }
        });
    ListScope owner = scopes().filter(owners::contains).findFirst().orElse((ListScope) scope);
    return owner.equals(scope) ? aggregate : validator.outerAggregate(aggregate, owner);
  }

  private boolean isGroupKey(SqlNode expression) {
    return groupKeys.stream().anyMatch(key -> holds(key, expression));
  }

  private boolean holds(SqlNode key, SqlNode expression) {
    if (key instanceof SqlCall set
        && key.isA(Set.of(SqlKind.ROLLUP, SqlKind.CUBE, SqlKind.GROUPING_SETS, SqlKind.ROW))) {
      return set.getOperandList().stream().anyMatch(part -> holds(part, expression));
    } else if (key instanceof SqlIdentifier a
        && expression instanceof SqlIdentifier b
        && (a.isSimple() || b.isSimple())) {
      return Util.last(a.names).equalsIgnoreCase(Util.last(b.names))
          && Objects.equals(ownerOf(a), ownerOf(b));
    }
    return key.equalsDeep(expression, Litmus.IGNORE);
  }

  /** From the innermost outwards. */
  private Stream<ListScope> scopes() {
    return Stream.iterate(
            scope,
            DelegatingScope.class::isInstance,
            inner -> ((DelegatingScope) inner).getParent())
        .filter(ListScope.class::isInstance)
        .map(ListScope.class::cast);
  }

  /** The scope whose tables have a column; null if it is unknown, which Calcite will report. */
  private @Nullable ListScope ownerOf(SqlIdentifier name) {
    if (name.isSimple()) {
      return scopes()
          .filter(tables -> !tablesWith(tables, name).isEmpty())
          .findFirst()
          .orElse(null);
    }
    SqlValidatorScope.ResolvedImpl found = new SqlValidatorScope.ResolvedImpl();
    scope.resolve(
        Util.skipLast(name.names), validator.getCatalogReader().nameMatcher(), false, found);
    return found.count() != 1
        ? null
        : scopes()
            .filter(tables -> tables.getChildren().contains(found.only().namespace))
            .findFirst()
            .orElse(null);
  }

  private Set<SqlValidatorNamespace> tablesWith(ListScope tables, SqlIdentifier name) {
    SqlNameMatcher matcher = validator.getCatalogReader().nameMatcher();
    return tables.getChildren().stream()
        .filter(table -> matcher.field(table.getRowType(), name.getSimple()) != null)
        .collect(Collectors.toSet());
  }
}
