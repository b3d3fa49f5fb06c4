package org.vicinity.engine.analysis;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.engine.subquery.RowComparisons;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/** Restates the conditions that Calcite would get wrong or could not hold. */
final class Conditions {
  /** A chain of more terms is worth rearranging. */
  private static final int MAX_CHAIN_DEPTH = 16;

  /** A list after IN may be long, while an array needs code for each element. */
  private static final Map<SqlOperator, SqlOperator> AS_IN =
      Map.of(
          SqlStdOperatorTable.SOME_EQ,
          SqlStdOperatorTable.IN,
          SqlStdOperatorTable.ALL_NE,
          SqlStdOperatorTable.NOT_IN);

  private Conditions() {}

  /** The same call if it needs no change. */
  static SqlCall restate(SqlCall call) {
    if (call.getKind() == SqlKind.AND || call.getKind() == SqlKind.OR) {
      return balanced(call);
    } else if (call.getOperator() instanceof SqlQuantifyOperator
        && call.operand(1) instanceof SqlNodeList list
        && list.size() == 1) {
      return overArray(call, list.get(0));
    } else if (call.operandCount() == 0 || !isRow(call.operand(0))) {
      return call;
    }
    SqlParserPos position = call.getParserPosition();
    List<SqlNode> left = ((SqlCall) call.operand(0)).getOperandList();
    return switch (call.getKind()) {
      case IS_NULL, IS_NOT_NULL ->
          (SqlCall)
              tree(
                  SqlStdOperatorTable.AND,
                  left.stream()
                      .<SqlNode>map(field -> call.getOperator().createCall(position, field))
                      .toList());
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL,
          IS_DISTINCT_FROM,
          IS_NOT_DISTINCT_FROM ->
          isRow(call.operand(1), left.size())
              ? compare(call.getOperator(), call.operand(0), call.operand(1))
              : call;
      case BETWEEN ->
          isRow(call.operand(1), left.size()) && isRow(call.operand(2), left.size())
              ? between(call)
              : call;
      case IN, NOT_IN ->
          call.operand(1) instanceof SqlNodeList rows
                  && rows.stream().allMatch(row -> isRow(row, left.size()))
                  && rows.stream().anyMatch(Conditions::hasNull)
              ? isAmong(call, rows)
              : call;
      default -> call;
    };
  }

  /** Calcite finds no common type for rows if one has a bare NULL. */
  private static boolean hasNull(SqlNode row) {
    return ((SqlCall) row)
        .getOperandList().stream().anyMatch(field -> SqlUtil.isNullLiteral(field, false));
  }

  private static SqlCall isAmong(SqlCall in, SqlNodeList rows) {
    SqlCall any =
        (SqlCall)
            tree(
                SqlStdOperatorTable.OR,
                rows.stream()
                    .<SqlNode>map(
                        row -> compare(SqlStdOperatorTable.EQUALS, in.operand(0), (SqlCall) row))
                    .toList());
    return in.getKind() == SqlKind.IN
        ? any
        : SqlStdOperatorTable.NOT.createCall(in.getParserPosition(), any);
  }

  private static SqlCall overArray(SqlCall quantified, SqlNode array) {
    if (array instanceof SqlCharStringLiteral text
        && text.getValueAs(String.class).startsWith("{")) {
      // Calcite would compare with the text as a whole.
      throw new VicinityException(
          SqlState.NOT_SUPPORTED,
          "ANY and ALL do not read an array from text such as '{1,2}'. Write ARRAY[1, 2]");
    }
    SqlOperator among = AS_IN.get(quantified.getOperator());
    if (among != null
        && array.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR
        && ((SqlCall) array).operandCount() > 1) {
      SqlNodeList values =
          new SqlNodeList(((SqlCall) array).getOperandList(), array.getParserPosition());
      return restate(
          among.createCall(quantified.getParserPosition(), quantified.operand(0), values));
    } else if (quantified.operand(0) instanceof SqlCharStringLiteral text) {
      // A literal is a CHAR, which Calcite does not compare with the elements of a VARCHAR array.
      SqlParserPos position = text.getParserPosition();
      SqlNode varchar =
          new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.VARCHAR, position), position);
      quantified.setOperand(0, SqlStdOperatorTable.CAST.createCall(position, text, varchar));
    }
    return quantified;
  }

  private static boolean isRow(@Nullable SqlNode node) {
    return node != null && node.getKind() == SqlKind.ROW;
  }

  private static boolean isRow(SqlNode node, int width) {
    return isRow(node) && ((SqlCall) node).operandCount() == width;
  }

  private static SqlCall compare(SqlOperator comparison, SqlCall left, SqlCall right) {
    SqlParserPos position = left.getParserPosition().plus(right.getParserPosition());
    return (SqlCall)
        RowComparisons.<SqlNode>spellOut(
            comparison,
            left.getOperandList(),
            right.getOperandList(),
            (operator, a, b) -> operator.createCall(position, a, b));
  }

  private static SqlCall between(SqlCall call) {
    SqlBetweenOperator between = (SqlBetweenOperator) call.getOperator();
    SqlCall within = isWithin(call, 1, 2);
    if (between.flag == SqlBetweenOperator.Flag.SYMMETRIC) {
      within =
          SqlStdOperatorTable.OR.createCall(call.getParserPosition(), within, isWithin(call, 2, 1));
    }
    return between.isNegated()
        ? SqlStdOperatorTable.NOT.createCall(call.getParserPosition(), within)
        : within;
  }

  private static SqlCall isWithin(SqlCall between, int low, int high) {
    return SqlStdOperatorTable.AND.createCall(
        between.getParserPosition(),
        compare(
            SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, between.operand(0), between.operand(low)),
        compare(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, between.operand(0), between.operand(high)));
  }

  /** The parser nests a chain as deeply as it is long, and every later step recurses into it. */
  private static SqlCall balanced(SqlCall chain) {
    List<SqlNode> terms = new ArrayList<>();
    SqlNode rest = chain;
    while (rest instanceof SqlCall link && link.getKind() == chain.getKind()) {
      terms.add(link.operand(1));
      rest = link.operand(0);
    }
    terms.add(rest);
    return terms.size() > MAX_CHAIN_DEPTH
        ? (SqlCall) tree(chain.getOperator(), Lists.reverse(terms))
        : chain;
  }

  private static SqlNode tree(SqlOperator operator, List<SqlNode> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    SqlNode first = tree(operator, terms.subList(0, terms.size() / 2));
    SqlNode second = tree(operator, terms.subList(terms.size() / 2, terms.size()));
    return operator.createCall(
        first.getParserPosition().plus(second.getParserPosition()), first, second);
  }
}
