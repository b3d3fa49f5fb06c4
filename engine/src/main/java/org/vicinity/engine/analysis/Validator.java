package org.vicinity.engine.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlMatchRecognize;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.function.FileAccess;
import org.vicinity.adapter.function.FunctionCall;
import org.vicinity.adapter.function.NativeFunction;
import org.vicinity.adapter.function.NativeFunctions;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.runtime.Control;
import org.vicinity.adapter.type.Columns;
import org.vicinity.engine.aggregate.AggregateSyntax;
import org.vicinity.engine.builtin.Builtins;
import org.vicinity.engine.builtin.Casts;
import org.vicinity.engine.parser.Dialect;
import org.vicinity.engine.window.NamedWindows;
import org.vicinity.engine.window.NestedWindows;
import org.vicinity.engine.window.WindowedFunction;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Validates one query. */
public final class Validator extends ScopingValidator {
  private static final Config CONFIG =
      Config.DEFAULT.withIdentifierExpansion(true).withConformance(Dialect.INSTANCE);

  private static final Set<String> ORDERED_AGGREGATES =
      Set.of("ARRAY_AGG", "LISTAGG", "STRING_AGG", "ST_COLLECT", "ST_MAKELINE");

  private final Catalog catalog;
  private final FileAccess files;
  private final Control control;
  private final Set<String> storedNamesUsed = new TreeSet<>();
  private final RepetitionLimit<SqlNode> repetitions = RepetitionLimit.forSyntax();
  private final Consumer<String> warnings;
  private final RecursiveTypes recursiveTypes;
  private final DistinctOn distinctOn = new DistinctOn();
  private final Set<SqlNode> offeredToBuiltins = Sets.newIdentityHashSet();
  private boolean sawRecursion;
  private boolean sawOrderedAggregate;

  public Validator(
      CalciteCatalogReader reader,
      Catalog catalog,
      FileAccess files,
      Control control,
      Consumer<String> warnings,
      RecursiveTypes recursiveTypes) {
    super(Operators.INSTANCE, reader, CONFIG);
    this.catalog = catalog;
    this.files = files;
    this.control = control;
    this.warnings = warnings;
    this.recursiveTypes = recursiveTypes;
  }

  /** Gives a warning that follows from the text alone. Every run of the plan repeats it. */
  public void warn(String message) {
    warnings.accept(message);
  }

  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode written, boolean underFrom) {
    SqlNode node = SpatialSpellings.translate(written, this);
    SeriesOperator.putInto(node);
    if (node instanceof SqlCharStringLiteral text
        && text.getValueAs(NlsString.class).getCharsetName() != null) {
      // Calcite gives E'...' and U&'...' a character set that it cannot mix with other text's.
      return SqlLiteral.createCharString(text.getValueAs(String.class), text.getParserPosition());
    } else if (node instanceof SqlJoin join) {
      join.setRight(lateral(join.getRight()));
    } else if (node instanceof SqlCall table && node.getKind() == SqlKind.COLLECTION_TABLE) {
      SqlCall call = table.operand(0);
      functionOf(call)
          .ifPresentOrElse(
              function ->
                  table.setOperand(
                      0, new CallNormalizer(function, this::isStoredName).normalize(call)),
              () -> requireKnown(call.getOperator()));
    } else if (node instanceof SqlSelect select && select.getGroup() != null) {
      GroupingSets.requireFew(select.getGroup());
    } else if (node instanceof SqlWithItem item) {
      sawRecursion |= item.recursive.booleanValue();
    } else if (node instanceof SqlMatchRecognize) {
      // Calcite runs only the simplest patterns, and fails obscurely on the rest.
      throw new VicinityException(SqlState.NOT_SUPPORTED, "MATCH_RECOGNIZE is not supported");
    } else if (node instanceof SqlCall call && functionOf(call).isPresent()) {
      String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
      throw new VicinityException(
          SqlState.BAD_STATEMENT,
          "%s returns a table, so it belongs in FROM: SELECT * FROM %s(...)".formatted(name, name));
    }
    if (node instanceof SqlBasicCall call
        && call.getOperator() instanceof SqlUnresolvedFunction function) {
      resolveByCount(call, function);
    }
    NamedWindows.inline(node, this);
    SqlNode rewritten =
        super.performUnconditionalRewrites(
            node instanceof SqlCall call
                ? Spellings.translate(
                    AggregateSyntax.normalize(Conditions.restate(distinctOn.moveKeys(call))))
                : node,
            underFrom);
    if (rewritten instanceof SqlCall over && over.getKind() == SqlKind.OVER) {
      WindowedFunction.putInto(over, Operators.INSTANCE);
      sawOrderedAggregate |= WindowedFunction.showsInputOrder(over);
    }
    sawOrderedAggregate |=
        rewritten instanceof SqlCall call
            && ORDERED_AGGREGATES.contains(call.getOperator().getName().toUpperCase(Locale.ROOT));
    return rewritten == null ? null : repetitions.check(Spellings.finish(rewritten));
  }

  /** Calcite cannot type the parameters of {@code ST_Point(?, ?)} while it has overloads to try. */
  private void resolveByCount(SqlBasicCall call, SqlUnresolvedFunction function) {
    List<SqlOperator> overloads = new ArrayList<>();
    Operators.INSTANCE.lookupOperatorOverloads(
        function.getNameAsId(),
        function.getFunctionType(),
        SqlSyntax.FUNCTION,
        overloads,
        getCatalogReader().nameMatcher());
    overloads.removeIf(
        overload ->
            !((overload instanceof SqlUserDefinedFunction
                    || overload instanceof SqlUserDefinedAggFunction
                    || overload instanceof SpatialOperator)
                && overload.getOperandCountRange().isValidCount(call.operandCount())));
    if (overloads.size() == 1) {
      call.setOperator(overloads.get(0));
    }
  }

  private static Optional<NativeFunction> functionOf(SqlCall call) {
    return call.getOperator() instanceof SqlUnresolvedFunction unresolved
        ? NativeFunctions.named(unresolved.getName())
        : Optional.empty();
  }

  private void requireKnown(SqlOperator function) {
    if (function instanceof SqlUnresolvedFunction
        && Operators.INSTANCE.getOperatorList().stream()
            .noneMatch(
                known ->
                    known instanceof SqlTableFunction && known.isName(function.getName(), false))) {
      String names =
          NativeFunctions.all().stream()
              .map(ours -> ours.signature().name())
              .collect(joining(", "));
      throw new VicinityException(
          SqlState.UNKNOWN_FUNCTION,
          "There is no table function %s. The table functions are: %s"
              .formatted(function.getName(), names));
    }
  }

  /** As in PostgreSQL, a function in FROM may use the tables before it, with LATERAL or without. */
  private static SqlNode lateral(SqlNode from) {
    if (from.getKind() == SqlKind.AS) {
      ((SqlCall) from).setOperand(0, lateral(((SqlCall) from).operand(0)));
    }
    return from.getKind() == SqlKind.COLLECTION_TABLE
        ? SqlStdOperatorTable.LATERAL.createCall(from.getParserPosition(), from)
        : from;
  }

  private boolean isStoredName(String name) {
    return catalog.table(name).isPresent() || catalog.view(name).isPresent();
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    preferBuiltin(scope, node);
    if (getValidatedNodeTypeIfKnown(node) == null
        && AggregateSyntax.totalsIntervals(node, this, scope)) {
      SqlCall call = (SqlCall) node;
      setValidatedNodeType(
          call, call.getOperator().inferReturnType(new SqlCallBinding(this, scope, call)));
    }
    RelDataType type = super.deriveType(scope, node);
    if (node instanceof SqlBasicCall call) {
      OtherMeanings.of(call, type, this).ifPresent(this::warn);
    }
    return type;
  }

  @Override
  public void validateCall(SqlCall call, SqlValidatorScope scope) {
    if (Builtins.hasFunction(call)) {
      preferBuiltin(scope, call);
    }
    super.validateCall(call, scope);
  }

  /** Gives a call to one of our {@link Builtins} if its operands fit, before Calcite types it. */
  private void preferBuiltin(SqlValidatorScope scope, SqlNode node) {
    if (node instanceof SqlBasicCall call && offeredToBuiltins.add(call)) {
      if (Builtins.hasFunction(call)
          && call.getOperandList().stream().anyMatch(SqlDynamicParam.class::isInstance)) {
        throw new ValuesNeededException();
      }
      Builtins.resolve(call, operand -> deriveType(scope, operand)).ifPresent(call::setOperator);
    }
  }

  @Override
  public SqlTypeMappingRule getTypeMappingRule() {
    return Casts.ALLOWED;
  }

  @Override
  public void validateWindow(SqlNode window, SqlValidatorScope scope, @Nullable SqlCall call) {
    super.validateWindow(NestedWindows.hide(window, this, scope), scope, call);
  }

  @Override
  protected void validateOrderList(SqlSelect select) {
    if (select.isDistinct() && select.hasOrderBy()) {
      DistinctOrder.validate(select, this, super::validateOrderList);
    } else {
      super.validateOrderList(select);
    }
  }

  @Override
  protected void inferUnknownTypes(
      RelDataType inferredType, SqlValidatorScope scope, SqlNode node) {
    if (node instanceof SqlCall series && series.getOperator() instanceof SeriesOperator) {
      series.getOperandList().stream()
          .filter(operand -> !SqlUtil.isNullLiteral(operand, false))
          .forEach(operand -> inferUnknownTypes(unknownType, scope, operand));
      return;
    } else if (node instanceof SqlDynamicParam && inferredType.equals(unknownType)) {
      throw new ValuesNeededException();
    } else if (node instanceof SqlDynamicParam
        && inferredType.isStruct()
        && inferredType.getFieldCount() == 1) {
      // Beside IN or ANY, Calcite offers the type of the sub-query's row.
      inferUnknownTypes(inferredType.getFieldList().get(0).getType(), scope, node);
      return;
    }
    // A call types its own arguments, once it knows its table's id type.
    if (!(node instanceof SqlCall call && call.getOperator() instanceof CallOperator)) {
      super.inferUnknownTypes(inferredType, scope, node);
    }
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType targetRowType) {
    super.validateNamespace(namespace, targetRowType);
    if (namespace.getNode() instanceof SqlWithItemTableRef own) {
      namespace.setType(
          recursiveTypes.start(own.getWithItem(), namespace.getRowType(), typeFactory));
    }
    SqlValidatorTable table =
        namespace.getNode() instanceof SqlIdentifier ? namespace.getTable() : null;
    if (table != null
        && table
            .getQualifiedName()
            .get(0)
            .equals(getCatalogReader().getSchemaPaths().get(0).get(0))) {
      storedNamesUsed.add(Util.last(table.getQualifiedName()));
    }
  }

  /** The tables and views of the default schema that the validated text names. */
  public Set<String> storedNamesUsed() {
    return storedNamesUsed;
  }

  /** How many of a query's last ORDER BY items are the keys of its DISTINCT ON. */
  public int distinctKeyCount(SqlSelect select) {
    return distinctOn.keyCount(select);
  }

  public RecursiveTypes recursiveTypes() {
    return recursiveTypes;
  }

  /** Whether the validated text has WITH RECURSIVE in it. */
  public boolean sawRecursion() {
    return sawRecursion;
  }

  /**
   * Whether it has an aggregate or a window, such as ST_MakeLine, that shows the order of a
   * sub-query's rows.
   */
  public boolean sawOrderedAggregate() {
    return sawOrderedAggregate;
  }

  FunctionCall.TableShape validateTable(SqlNode query, SqlValidatorScope scope) {
    validateQuery(query, scope, unknownType);
    return new FunctionCall.TableShape(
        Columns.of(requireNonNull(getNamespace(query)).getRowType()), PrimaryKeys.of(this, query));
  }

  /** Validates an argument, giving any {@code ?} in it the expected type. */
  void validateValue(SqlNode value, Column expected, SqlValidatorScope scope) {
    inferUnknownTypes(Columns.typeOf(expected, typeFactory), scope, value);
    value.validateExpr(this, scope);
  }

  FunctionCall call(
      Set<Parameter> given,
      Map<Parameter, FunctionCall.TableShape> tables,
      Map<Parameter, Object> constants) {
    return new FunctionCall(given, Set.of(), tables, constants, files, control);
  }
}
