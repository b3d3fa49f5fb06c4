package org.vicinity.cli.spatial;

import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Geometry;
import org.vicinity.adapter.spatial.GeometryFormats;
import org.vicinity.adapter.type.Values;

/** Values from Vicinity or PostGIS, in one form. */
final class Cells {
  private Cells() {}

  /** None for a statement that is no query. */
  static List<List<Object>> rows(Connection connection, String sql) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet result = statement.getResultSet();
        while (result.next()) {
          List<Object> row = new ArrayList<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            row.add(cell(result, i));
          }
          rows.add(row);
        }
      }
    }
    return rows;
  }

  private static Object cell(ResultSet result, int column) throws SQLException {
    Object value = result.getObject(column);
    String type = result.getMetaData().getColumnTypeName(column);
    if (value == null || value instanceof Boolean) {
      return value;
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (type.matches("GEOMETRY|GEOGRAPHY")) {
      return result.getObject(column, Geometry.class);
    }
    return type.matches("geometry|geography")
        ? Values.geometry(value.toString()).orElseThrow()
        : value.toString();
  }

  /** Numbers agree within a share of their size, and geometries within a distance, in any order. */
  static boolean agree(Object a, Object b, double tolerance) {
    if (a instanceof Double x && b instanceof Double y) {
      return Math.abs(x - y) <= tolerance * Math.max(Math.abs(y), 1e-3);
    } else if (a instanceof Geometry x && b instanceof Geometry y) {
      return x.getSRID() == y.getSRID() && x.norm().equalsExact(y.norm(), tolerance);
    }
    return Objects.equals(a, b);
  }

  static String show(Object value) {
    if (value instanceof Double number) {
      return new BigDecimal(number, new MathContext(7)).stripTrailingZeros().toPlainString();
    }
    return value instanceof Geometry shape
        ? shape.getSRID() + ";" + GeometryFormats.ST_AsText(shape, 6)
        : String.valueOf(value);
  }
}
