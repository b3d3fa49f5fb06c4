package org.vicinity.adapter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.sql.SqlKind;
import org.vicinity.adapter.function.Parameter;
import org.vicinity.adapter.function.Signature;

/** One spelling of a parameter of a table function, as stock Calcite sees it. */
record HostedParameter(Parameter parameter, String name, int ordinal) implements FunctionParameter {
  /**
   * Calcite matches an argument's name exactly, after its parser may have put it in capitals, and
   * cannot type a {@code ?} if there are overloads. So the one function has each parameter twice.
   */
  static List<HostedParameter> listOf(Signature signature) {
    List<HostedParameter> all = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      all.add(new HostedParameter(parameter, parameter.name(), all.size()));
    }
    for (Parameter parameter : signature.parameters()) {
      all.add(
          new HostedParameter(parameter, parameter.name().toUpperCase(Locale.ROOT), all.size()));
    }
    return List.copyOf(all);
  }

  /** A NULL option counts as left out. */
  boolean isGivenIn(RexCall call) {
    if (ordinal >= call.getOperands().size()) {
      return false;
    }
    RexNode operand = call.getOperands().get(ordinal);
    return !operand.isA(SqlKind.DEFAULT)
        && (parameter.isRequired() || !RexUtil.isNullLiteral(operand, true));
  }

  @Override
  public int getOrdinal() {
    return ordinal;
  }

  @Override
  public String getName() {
    return name;
  }

  /** Calcite shows a function a literal only if the parameter's type is a Java class. */
  @Override
  public RelDataType getType(RelDataTypeFactory types) {
    return types.createJavaType(
        switch (parameter.kind()) {
          case TABLE, COLUMN, TEXT -> String.class;
          case NUMBER, MEASURE -> Double.class;
          case BOOLEAN -> Boolean.class;
          // Calcite would cut 1.5 to 1, where the function refuses it.
          case WHOLE_NUMBER, ID -> Object.class;
        });
  }

  /** Either spelling may be left out, so the call itself checks for what is missing. */
  @Override
  public boolean isOptional() {
    return true;
  }
}
