package org.vicinity.engine.plan;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedTableFunction;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.tools.RelBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.spatial.GeometryFormats;
import org.vicinity.adapter.spatial.PointDistances;
import org.vicinity.adapter.spatial.SpatialCasts;
import org.vicinity.adapter.spatial.SpatialFunctions;
import org.vicinity.adapter.spatial.SpatialLibrary;
import org.vicinity.adapter.spatial.Sphere;
import org.vicinity.adapter.type.GeographyType;
import org.vicinity.adapter.type.SpatialType;
import org.vicinity.engine.analysis.SpatialOperator;
import org.vicinity.engine.parser.SpatialTypeSpec;

/** Converts spatial calls and casts. After this, the method alone says whether it is spherical. */
final class SpatialCalls {
  private static final Method FROM_TEXT =
      Types.lookupMethod(GeometryFormats.class, "ST_GeomFromText", String.class);
  private static final Method AS_GEOMETRY =
      Types.lookupMethod(SpatialCasts.class, "asGeometry", Geometry.class);
  private static final Method AS_GEOGRAPHY =
      Types.lookupMethod(SpatialCasts.class, "asGeography", Geometry.class);
  private static final Method AS_DECLARED =
      Types.lookupMethod(SpatialCasts.class, "asDeclared", Geometry.class, int.class, int.class);
  private static final Method DISTANCE =
      Types.lookupMethod(
          SpatialFunctions.class, "ST_DistanceSphere", Geometry.class, Geometry.class);

  private final SqlRexContext context;
  private final RexBuilder rexBuilder;
  private final RelDataTypeFactory types;

  private SpatialCalls(SqlRexContext context) {
    this.context = context;
    this.rexBuilder = context.getRexBuilder();
    this.types = context.getTypeFactory();
  }

  /** Null for a call that is not spatial. */
  static @Nullable SqlRexConvertlet convertletOf(SqlCall call) {
    if (call.getOperator() instanceof SpatialOperator operator) {
      return (context, node) -> new SpatialCalls(context).function(operator, node);
    } else if (call.getKind() == SqlKind.CAST
        && call.operand(1) instanceof SqlDataTypeSpec target
        && target.getTypeNameSpec() instanceof SpatialTypeSpec spec) {
      return (context, node) -> new SpatialCalls(context).cast(node, spec.type());
    } else if (call.getOperator() instanceof SqlUserDefinedTableFunction function) {
      return (context, node) -> planarTable(context, function, node);
    }
    return null;
  }

  /** Calcite takes a union of geometries and text for geometries, but leaves the text as it is. */
  static RelNode withTextRead(RelNode setOperation) {
    List<RelDataType> wanted = RelOptUtil.getFieldTypeList(setOperation.getRowType());
    if (!(setOperation instanceof SetOp) || wanted.stream().noneMatch(SpatialCalls::isSpatial)) {
      return setOperation;
    }
    RelBuilder builder = RelFactories.LOGICAL_BUILDER.create(setOperation.getCluster(), null);
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : setOperation.getInputs()) {
      List<RexNode> columns = new ArrayList<>(builder.push(input).fields());
      for (int i = 0; i < columns.size(); i++) {
        if (isSpatial(wanted.get(i))) {
          columns.set(i, builder.getRexBuilder().ensureType(wanted.get(i), columns.get(i), true));
        }
      }
      inputs.add(builder.project(columns, input.getRowType().getFieldNames()).build());
    }
    return setOperation.copy(setOperation.getTraitSet(), inputs);
  }

  private static boolean isSpatial(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.GEOMETRY;
  }

  /** Calcite's table functions for geometries, such as ST_MakeGrid. */
  private static RexNode planarTable(SqlRexContext context, SqlFunction function, SqlCall call) {
    if (GeographyType.is(context.getValidator().getValidatedNodeType(call.operand(0)))) {
      throw SpatialOperator.notOnSphere(function.getName());
    }
    return StandardConvertletTable.INSTANCE.convertFunction(context, function, call);
  }

  private RexNode cast(SqlCall call, SpatialType target) {
    RelDataType type = context.getValidator().getValidatedNodeType(call);
    if (SqlUtil.isNullLiteral(call.operand(0), false)) {
      return rexBuilder.makeNullLiteral(type);
    }
    RexNode value = geometry(context.convertExpression(call.operand(0)));
    if (target.shape() != null) {
      return call(type, AS_DECLARED, List.of(value, whole(target.code()), whole(target.srid())));
    } else if (target.geography() == GeographyType.is(value.getType())) {
      return value;
    }
    return call(type, target.geography() ? AS_GEOGRAPHY : AS_GEOMETRY, List.of(value));
  }

  private RexNode function(SpatialOperator operator, SqlCall call) {
    List<RexNode> given = call.getOperandList().stream().map(context::convertExpression).toList();
    SpatialOperator.Choice choice = operator.choose(RexUtil.types(given), types).orElseThrow();
    Class<?>[] wanted = choice.method().getParameterTypes();
    List<RexNode> operands = new ArrayList<>();
    for (int i = 0; i < wanted.length; i++) {
      RexNode operand = given.get(i);
      operands.add(
          wanted[i] != Geometry.class
              ? scalar(operand, wanted[i])
              : choice.onSphere() ? geography(operand) : geometry(operand));
    }
    if (choice.isBound()) {
      RexNode radius =
          operands.size() > 2
              ? operands.get(2)
              : rexBuilder.makeApproxLiteral(BigDecimal.valueOf(Sphere.TOLERANCE));
      return rexBuilder.makeCall(
          SqlStdOperatorTable.LESS_THAN_OR_EQUAL, distance(operands), radius);
    }
    return choice.method().equals(DISTANCE)
        ? distance(operands)
        : call(context.getValidator().getValidatedNodeType(call), choice.method(), operands);
  }

  private RexNode distance(List<RexNode> operands) {
    return call(
        SpatialLibrary.typeOf(Double.class, types),
        DISTANCE,
        List.of(place(operands.get(0)), place(operands.get(1))));
  }

  /** A point that was made a geography only to be measured is measured by its coordinates. */
  private static RexNode place(RexNode geography) {
    if (!SpatialLibrary.methodOf(geography).equals(Optional.of(AS_GEOGRAPHY))) {
      return geography;
    }
    RexNode point = ((RexCall) geography).getOperands().get(0);
    if (SpatialLibrary.methodOf(point).map(Method::getName).equals(Optional.of("ST_SetSRID"))
        && ((RexCall) point).getOperands().get(1) instanceof RexLiteral srid
        && Objects.equals(srid.getValueAs(Integer.class), SpatialType.WGS_84)) {
      point = ((RexCall) point).getOperands().get(0);
    }
    return PointDistances.placeOf(point).size() == 2 ? point : geography;
  }

  private RexNode geography(RexNode value) {
    RexNode geometry = geometry(value);
    return GeographyType.is(geometry.getType())
        ? geometry
        : call(GeographyType.of(geometry.getType().isNullable()), AS_GEOGRAPHY, List.of(geometry));
  }

  private RexNode geometry(RexNode value) {
    return isSpatial(value.getType())
        ? value
        : call(typeLike(value, Geometry.class), FROM_TEXT, List.of(scalar(value, String.class)));
  }

  /** Any number can be passed as a decimal, but a cast to one would cut it. */
  private RexNode scalar(RexNode value, Class<?> wanted) {
    RelDataType from = value.getType();
    RelDataType to = typeLike(value, wanted == BigDecimal.class ? double.class : wanted);
    boolean fits =
        wanted == BigDecimal.class
            ? SqlTypeUtil.isNumeric(from)
            : wanted == String.class
                ? SqlTypeUtil.isCharacter(from)
                : from.getSqlTypeName() == to.getSqlTypeName();
    return fits ? value : rexBuilder.makeCast(to, value);
  }

  private RelDataType typeLike(RexNode value, Class<?> type) {
    return types.createTypeWithNullability(
        SpatialLibrary.typeOf(type, types), value.getType().isNullable());
  }

  private RexNode whole(int number) {
    return rexBuilder.makeExactLiteral(BigDecimal.valueOf(number));
  }

  private RexNode call(RelDataType type, Method method, List<RexNode> operands) {
    return rexBuilder.makeCall(type, SpatialLibrary.operator(method), operands);
  }
}
