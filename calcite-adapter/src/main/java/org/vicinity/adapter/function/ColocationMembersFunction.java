package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Signature.column;
import static org.vicinity.adapter.function.Signature.idColumn;

import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointsIndex;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.colocation.ColocationIndex;

/** COLOCATION_MEMBERS, the points behind a pattern. */
final class ColocationMembersFunction implements NativeFunction {
  private static final Signature SIGNATURE =
      new Signature(
          "COLOCATION_MEMBERS",
          List.of(PointColumns.DATA, FeatureOptions.RADIUS, FeatureOptions.FEATURES),
          PointColumns.optionsAfter(FeatureOptions.FEATURE),
          List.of(column("feature", SqlTypeName.VARCHAR), idColumn("id")),
          "Each point that takes part in a co-location pattern, once",
          "SELECT * FROM COLOCATION_MEMBERS(TABLE places, radius => 50, features => 'clinic, pharmacy')");

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    return FeatureOptions.chooseColumns(call).operator(SIGNATURE, ColocationMembersFunction::run);
  }

  private static Rows run(Invocation call, PointFormat format) {
    double radius = call.number(FeatureOptions.RADIUS);
    List<String> features = FeatureOptions.features(call);
    PointsIndex<ColocationIndex> index = FeatureOptions.index(call, format);
    return Rows.of(
        index.structure().members(radius, features, call.budget()),
        member -> new Object[] {member.feature(), index.points().id(member.id())});
  }
}
