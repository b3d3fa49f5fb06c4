package org.vicinity.adapter.function;

import static org.vicinity.adapter.function.Parameter.Kind.MEASURE;
import static org.vicinity.adapter.function.Parameter.Kind.TEXT;

import java.util.List;
import org.vicinity.adapter.index.ColocationStructure;
import org.vicinity.adapter.index.PointFormat;
import org.vicinity.adapter.index.PointsIndex;
import org.vicinity.udf.colocation.ColocationIndex;
import org.vicinity.udf.colocation.FeatureList;
import org.vicinity.udf.table.ColumnFinder;

/** The arguments that the three co-location functions share. */
final class FeatureOptions {
  static final Parameter RADIUS = Parameter.of("radius", MEASURE);
  static final Parameter FEATURES = Parameter.of("features", TEXT);
  static final Parameter FEATURE =
      Parameter.column("feature", String.join(" or ", ColumnFinder.FEATURE_NAMES));

  private FeatureOptions() {}

  static PointColumns chooseColumns(FunctionCall call) {
    PointColumns columns = new PointColumns(call);
    columns.readAttribute(
        FEATURE,
        columns.finder().require(FEATURE.name(), ColumnFinder.FEATURE_NAMES),
        type -> true,
        "categories");
    return columns;
  }

  static PointsIndex<ColocationIndex> index(Invocation call, PointFormat format) {
    return PointColumns.index(call, format, new ColocationStructure());
  }

  static List<String> features(Invocation call) {
    return FeatureList.parse((String) call.value(FEATURES));
  }
}
