package org.vicinity.engine.scalar;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.vicinity.adapter.spatial.GeometryBuilders;
import org.vicinity.adapter.spatial.Srids;
import org.vicinity.adapter.type.SpatialType;

/** The spatial aggregates, in the form that Calcite calls. Unlike its own, they mind the SRID. */
public final class GeometryAggregates {
  private GeometryAggregates() {}

  /** Keeps a group's geometries until its end. */
  public static class Gathering {
    public List<Geometry> init() {
      return new ArrayList<>();
    }

    public List<Geometry> add(List<Geometry> gathered, Geometry geometry) {
      gathered.add(geometry);
      return gathered;
    }
  }

  /** {@code ST_Union}. */
  public static final class UnionOfRows extends Gathering {
    public @Nullable Geometry result(List<Geometry> gathered) {
      return Srids.given(Srids.shared("ST_Union", gathered), Unions.ofRows(gathered));
    }
  }

  /** {@code ST_Collect}. */
  public static final class CollectionOfRows extends Gathering {
    public Geometry result(List<Geometry> gathered) {
      Geometry all =
          new GeometryFactory().createGeometryCollection(gathered.toArray(Geometry[]::new));
      all.setSRID(Srids.shared("ST_Collect", gathered));
      return all;
    }
  }

  /** {@code ST_MakeLine}. */
  public static final class LineOfRows extends Gathering {
    public Geometry result(List<Geometry> gathered) {
      return SpatialType.withSrid(
          GeometryBuilders.lineThrough(gathered), Srids.shared("ST_MakeLine", gathered));
    }
  }
}
