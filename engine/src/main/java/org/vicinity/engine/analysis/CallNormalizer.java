package org.vicinity.engine.analysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;
import org.vicinity.adapter.function.NativeFunction;
import org.vicinity.adapter.function.NativeFunctions;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.function.Signature;
import org.vicinity.adapter.type.Values;
import org.vicinity.engine.parser.Parser;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Brings every spelling of a call to one form: arguments in declared order and without names,
 * tables as queries, and columns as text.
 */
final class CallNormalizer {
  private static final int MAX_SHOWN_LENGTH = 60;

  private final NativeFunction function;
  private final Signature signature;
  private final Predicate<String> isStoredName;

  CallNormalizer(NativeFunction function, Predicate<String> isStoredName) {
    this.function = function;
    this.signature = function.signature();
    this.isStoredName = isStoredName;
  }

  SqlCall normalize(SqlCall call) {
    Map<Parameter, SqlNode> arguments = match(call.getOperandList());
    arguments.values().removeIf(argument -> argument.getKind() == SqlKind.DEFAULT);
    List<Parameter> given = new ArrayList<>();
    List<SqlNode> operands = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      SqlNode argument = arguments.get(parameter);
      if (argument == null && parameter.isRequired()) {
        throw signature.missing(parameter);
      }
      if (argument != null && (parameter.isRequired() || !SqlUtil.isNullLiteral(argument, false))) {
        given.add(parameter);
        operands.add(normalize(parameter, argument));
      }
    }
    return new SqlBasicCall(new CallOperator(function, given), operands, call.getParserPosition());
  }

  private Map<Parameter, SqlNode> match(List<SqlNode> operands) {
    Map<Parameter, SqlNode> arguments = new HashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      SqlNode argument = operands.get(i);
      Parameter parameter;
      if (argument.getKind() == SqlKind.ARGUMENT_ASSIGNMENT) {
        SqlIdentifier name = ((SqlCall) argument).operand(1);
        parameter =
            signature
                .parameter(name.getSimple())
                .orElseThrow(() -> unknownArgument(name.getSimple()));
        argument = ((SqlCall) argument).operand(0);
      } else if (i < signature.positional().size()) {
        parameter = signature.positional().get(i);
      } else {
        throw signature.refusal(
            "takes at most %d arguments by position: %s. Give options by name, as name => value"
                .formatted(signature.positional().size(), signature.usage()));
      }
      if (arguments.put(parameter, argument) != null) {
        throw signature.refusal("was given the argument " + parameter.name() + " twice");
      }
    }
    return arguments;
  }

  private SqlNode normalize(Parameter parameter, SqlNode argument) {
    if (parameter.kind() == Parameter.Kind.TABLE) {
      return asQuery(parameter, argument);
    }
    if (parameter.kind() == Parameter.Kind.COLUMN) {
      SqlNode name =
          argument instanceof SqlCall call
                  && call.getOperator().getName().equalsIgnoreCase("DESCRIPTOR")
                  && call.operandCount() == 1
              ? call.operand(0)
              : argument;
      if (name instanceof SqlIdentifier identifier && !name.equals(argument)) {
        return SqlLiteral.createCharString(Util.last(identifier.names), name.getParserPosition());
      }
      return name;
    }
    if (argument.getKind() == SqlKind.EXPLICIT_TABLE) {
      throw Arguments.refusal(parameter.name(), "a single value", "a table");
    }
    return argument;
  }

  private SqlNode asQuery(Parameter parameter, SqlNode argument) {
    if (argument instanceof SqlDynamicParam) {
      throw new ValuesNeededException();
    } else if (argument.getKind() == SqlKind.CURSOR) {
      return ((SqlCall) argument).operand(0);
    } else if (argument.isA(SqlKind.QUERY)) {
      return argument;
    } else if (argument instanceof SqlIdentifier name) {
      return wholeTable(name);
    } else if (Values.ofLiteral(argument).orElse(null) instanceof String text) {
      return wholeTable(new SqlIdentifier(nameParts(text), argument.getParserPosition()));
    } else if (argument instanceof SqlCall call
        && NativeFunctions.named(call.getOperator().getName()).isPresent()) {
      SqlNode from =
          SqlStdOperatorTable.COLLECTION_TABLE.createCall(call.getParserPosition(), call);
      return Queries.selectAll(from, List.of(), null);
    }
    throw Arguments.refusal(
        parameter.name(), "a table: TABLE name, 'name' or (SELECT ...)", show(argument));
  }

  private List<String> nameParts(String text) {
    boolean isPlain = isStoredName.test(text) || !(text.contains(".") || text.contains("\""));
    if (isPlain && !text.isEmpty()) {
      return List.of(text);
    }
    try {
      return new Parser(text).name().names;
    } catch (VicinityException e) {
      throw new VicinityException(
          SqlState.UNKNOWN_TABLE, Values.show(text) + " is not the name of a table", e);
    }
  }

  private static SqlNode wholeTable(SqlIdentifier name) {
    return Queries.selectAll(name, List.of(), null);
  }

  /** An expression, for a message. */
  static String show(SqlNode node) {
    String text = node.toString().replace("`", "").replaceAll("\\s+", " ");
    return text.length() > MAX_SHOWN_LENGTH ? text.substring(0, MAX_SHOWN_LENGTH) + "..." : text;
  }

  private VicinityException unknownArgument(String name) {
    String names = signature.parameters().stream().map(Parameter::name).collect(joining(", "));
    return signature.refusal(
        "has no argument named %s. Its arguments are: %s".formatted(name, names));
  }
}
