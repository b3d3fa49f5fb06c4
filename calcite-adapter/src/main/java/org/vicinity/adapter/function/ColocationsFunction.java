package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Parameter.Kind.NUMBER;
import static org.vicinity.adapter.function.Parameter.Kind.TEXT;
import static org.vicinity.adapter.function.Parameter.Kind.WHOLE_NUMBER;
import static org.vicinity.adapter.function.Signature.column;

import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.runtime.Rows;
import org.vicinity.udf.Arguments;
import org.vicinity.udf.colocation.Colocation;
import org.vicinity.udf.colocation.ColocationAlgorithm;
import org.vicinity.udf.colocation.FeatureList;

/** COLOCATIONS, the sets of features that tend to lie near one another. */
final class ColocationsFunction implements NativeFunction {
  private static final Parameter MIN_PREVALENCE = Parameter.of("min_prevalence", NUMBER);
  private static final Parameter MAX_SIZE =
      Parameter.of("max_size", WHOLE_NUMBER).atLeast(2).orElse("no limit");
  private static final Parameter ALGORITHM = Parameter.of("algorithm", TEXT).orElse("'auto'");

  private static final Signature SIGNATURE =
      new Signature(
          "COLOCATIONS",
          List.of(PointColumns.DATA, FeatureOptions.RADIUS, MIN_PREVALENCE),
          PointColumns.optionsAfter(FeatureOptions.FEATURE, MAX_SIZE, ALGORITHM),
          List.of(
              column("features", SqlTypeName.VARCHAR),
              column("size", SqlTypeName.INTEGER),
              column("participation_index", SqlTypeName.DOUBLE)),
          "Every set of features whose participation index, at the radius, is at least min_prevalence",
          "SELECT * FROM COLOCATIONS(TABLE places, radius => 50, min_prevalence => 0.5)");

  @Override
  public Signature signature() {
    return SIGNATURE;
  }

  @Override
  public BoundFunction bind(FunctionCall call) {
    return FeatureOptions.chooseColumns(call).operator(SIGNATURE, ColocationsFunction::run);
  }

  private static Rows run(Invocation call, PointFormat format) {
    double radius = call.number(FeatureOptions.RADIUS);
    double minPrevalence = Arguments.share(MIN_PREVALENCE.name(), call.number(MIN_PREVALENCE));
    int maxSize =
        (int)
            Math.min(Integer.MAX_VALUE, call.has(MAX_SIZE) ? call.whole(MAX_SIZE) : Long.MAX_VALUE);
    ColocationAlgorithm algorithm = call.choice(ALGORITHM, ColocationAlgorithm.AUTO);
    List<Colocation> patterns =
        FeatureOptions.index(call, format)
            .structure()
            .mine(radius, minPrevalence, maxSize, algorithm, call.budget());
    return Rows.of(
        patterns.iterator(),
        pattern ->
            new Object[] {
              FeatureList.format(pattern.features()),
              pattern.features().size(),
              pattern.participationIndex()
            });
  }
}
