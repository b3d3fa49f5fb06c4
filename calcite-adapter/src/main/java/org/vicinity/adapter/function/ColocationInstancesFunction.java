package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Signature.column;
import static org.vicinity.adapter.function.Signature.idColumn;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointsIndex;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.colocation.ColocationIndex;
import org.vicinity.udf.colocation.Member;

/** COLOCATION_INSTANCES, the cliques behind a pattern, found as they are read. */
final class ColocationInstancesFunction implements NativeFunction {
  private static final Signature SIGNATURE =
      new Signature(
          "COLOCATION_INSTANCES",
          List.of(PointColumns.DATA, FeatureOptions.RADIUS, FeatureOptions.FEATURES),
          PointColumns.optionsAfter(FeatureOptions.FEATURE),
          List.of(
              column("instance", SqlTypeName.BIGINT),
              column("feature", SqlTypeName.VARCHAR),
              idColumn("id")),
          "A row for each point of each instance of a co-location pattern",
          "SELECT * FROM COLOCATION_INSTANCES(TABLE places, radius => 50, features => 'clinic, pharmacy') LIMIT 10");

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    return FeatureOptions.chooseColumns(call).operator(SIGNATURE, ColocationInstancesFunction::run);
  }

  private static Rows run(Invocation call, PointFormat format) {
    double radius = call.number(FeatureOptions.RADIUS);
    List<String> features = FeatureOptions.features(call);
    PointsIndex<ColocationIndex> index = FeatureOptions.index(call, format);
    Iterator<List<Member>> cliques = index.structure().instances(radius, features, call.budget());
    return new Rows() {
      private Iterator<Member> members = Collections.emptyIterator();
      private long instance;

      @Override
      public @Nullable Object @Nullable [] next() {
        if (!members.hasNext()) {
          if (!cliques.hasNext()) {
            return null;
          }
          members = cliques.next().iterator();
          instance++;
        }
        Member member = members.next();
        return new Object[] {instance, member.feature(), index.points().id(member.id())};
      }
    };
  }
}
