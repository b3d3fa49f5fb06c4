package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SqlMoniker;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Static;

/**
 * The columns of joins with USING or NATURAL. Such a join gets an ON, and each name that it merges
 * is replaced by what it stands for: one side's column, or the first of the two that is not NULL.
 */
final class MergedColumns {
  /**
   * A column of a FROM clause.
   *
   * @param sources the tables' columns that give its value
   * @param tables all the tables whose columns of this name it hides
   */
  private record Output(
      String name,
      SqlTypeName type,
      List<List<String>> sources,
      Set<SqlValidatorNamespace> tables) {
    SqlNode value(SqlParserPos position) {
      List<SqlNode> columns =
          sources.stream().<SqlNode>map(source -> new SqlIdentifier(source, position)).toList();
      return columns.size() == 1
          ? columns.get(0)
          : SqlStdOperatorTable.COALESCE.createCall(position, columns);
    }
  }

  private final ScopingValidator validator;
  private final SqlNameMatcher matcher;
  private final IdentityHashMap<SqlJoin, List<Output>> outputs = new IdentityHashMap<>();
  private final List<Output> merged = new ArrayList<>();

  MergedColumns(ScopingValidator validator) {
    this.validator = validator;
    matcher = validator.getCatalogReader().nameMatcher();
  }

  /** Takes a join whose sides have been validated. */
  void merge(SqlJoin join) {
    ListScope scope = (ListScope) validator.getJoinScope(join);
    List<Output> left = outputsOf(join.getLeft(), scope, 0);
    List<Output> right = outputsOf(join.getRight(), scope, scope.getChildren().size() - 1);
    List<Output> all = new ArrayList<>();
    List<SqlNode> equalities = new ArrayList<>();
    for (SqlIdentifier name : commonNames(join, left, right)) {
      SqlParserPos position = name.getParserPosition();
      Output a = take(name, left);
      Output b = take(name, right);
      equalities.add(
          SqlStdOperatorTable.EQUALS.createCall(position, a.value(position), b.value(position)));
      all.add(combine(join.getJoinType(), a, b));
    }
    merged.addAll(all);
    all.addAll(left);
    all.addAll(right);
    outputs.put(join, all);
    if (!equalities.isEmpty() || (join.isNatural() && join.getCondition() == null)) {
      SqlParserPos position = join.getParserPosition();
      join.setOperand(1, SqlLiteral.createBoolean(false, position));
      join.setOperand(4, JoinConditionType.ON.symbol(position));
      join.setOperand(
          5,
          equalities.stream()
              .reduce((a, b) -> SqlStdOperatorTable.AND.createCall(position, a, b))
              .orElse(SqlLiteral.createBoolean(true, position)));
    }
  }

  private List<Output> outputsOf(SqlNode side, ListScope join, int position) {
    if (side instanceof SqlJoin nested) {
      return new ArrayList<>(requireNonNull(outputs.get(nested)));
    }
    List<SqlMoniker> aliases = new ArrayList<>();
    join.findAliases(aliases);
    String alias = aliases.get(position).getFullyQualifiedNames().get(0);
    SqlValidatorNamespace table = join.getChildren().get(position);
    return table.getRowType().getFieldList().stream()
        .map(
            field ->
                new Output(
                    field.getName(),
                    field.getType().getSqlTypeName(),
                    List.of(List.of(alias, field.getName())),
                    Set.of(table)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private List<SqlIdentifier> commonNames(SqlJoin join, List<Output> left, List<Output> right) {
    if (join.getCondition() instanceof SqlNodeList names && !join.isNatural()) {
      return names.stream().map(SqlIdentifier.class::cast).toList();
    }
    return left.stream()
        .filter(
            column ->
                join.isNatural()
                    && join.getCondition() == null
                    && !named(column.name, right).isEmpty())
        .map(column -> new SqlIdentifier(column.name, join.getParserPosition()))
        .toList();
  }

  private List<Output> named(String name, List<Output> columns) {
    return columns.stream().filter(column -> matcher.matches(column.name, name)).toList();
  }

  private Output take(SqlIdentifier name, List<Output> side) {
    List<Output> found = name.isSimple() ? named(name.getSimple(), side) : List.of();
    if (found.size() != 1) {
      throw validator.newValidationError(
          name,
          found.isEmpty()
              ? Static.RESOURCE.columnNotFound(name.toString())
              : Static.RESOURCE.columnInUsingNotUnique(name.toString()));
    }
    side.remove(found.get(0));
    return found.get(0);
  }

  private static Output combine(JoinType type, Output left, Output right) {
    List<List<String>> sources =
        type == JoinType.FULL || left.type != right.type
            ? Stream.concat(left.sources.stream(), right.sources.stream()).toList()
            : type == JoinType.RIGHT ? right.sources : left.sources;
    return new Output(left.name, left.type, sources, Sets.union(left.tables, right.tables));
  }

  /** What a name stands for, if just these tables have it and a join has merged their columns. */
  Optional<SqlNode> valueOf(SqlIdentifier name, Set<SqlValidatorNamespace> tables) {
    return named(name.getSimple(), merged).stream()
        .filter(column -> column.tables.equals(tables))
        .findFirst()
        .map(column -> column.value(name.getParserPosition()));
  }

  /**
   * Spells out {@code *} where it has merged columns. As in Calcite, a repeated name gets a number.
   */
  void expandStars(SqlSelect select) {
    List<Output> columns =
        select.getFrom() instanceof SqlJoin join ? requireNonNull(outputs.get(join)) : List.of();
    if (columns.stream().allMatch(column -> column.tables.size() == 1)) {
      return;
    }
    List<SqlNode> items = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (SqlNode item : select.getSelectList()) {
      if (item instanceof SqlIdentifier star && star.isStar() && star.names.size() == 1) {
        for (Output column : columns) {
          String name =
              SqlValidatorUtil.uniquify(column.name, names, SqlValidatorUtil.EXPR_SUGGESTER);
          items.add(SqlValidatorUtil.addAlias(column.value(star.getParserPosition()), name));
        }
      } else {
        items.add(item);
        names.add(SqlValidatorUtil.alias(item, items.size() - 1));
      }
    }
    select.getSelectList().clear();
    select.getSelectList().addAll(items);
  }
}
