package org.vicinity.examples;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A synthetic town, the same on every machine. It lies in the open sea at longitude 0 and latitude
 * 0, so that no map can make it look real.
 *
 * <p>Three patterns are planted within 50 m: clinic and pharmacy; school and playground; bakery,
 * bookshop and cafe. A fourth, hotel and restaurant, needs 100 m.
 */
public final class Town {
  private static final long SEED = 1;

  private final StreetPlan plan;
  private final List<Places.Place> places;

  private Town(Random random) {
    plan = new StreetPlan(random);
    places = Places.along(plan, random);
  }

  public static Town generate() {
    return new Town(new Random(SEED));
  }

  /** A few lines of SQL comment on the tables. */
  public String describe() {
    return """
        -- A synthetic town with a river and three bridges. Distances are in metres.
        --   places (id, name, category, lon, lat)  %s rows
        --   junctions (id, lon, lat)               %s rows
        --   streets (src, dst, length)             %s rows
        """
        .formatted(places.size(), plan.junctions.size(), plan.streets.size());
  }

  /**
   * Creates the tables {@code places}, {@code junctions} and {@code streets}: all three, or none if
   * one exists already. The connection must be in auto-commit mode.
   */
  public void store(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    try {
      createTables(connection);
      connection.commit();
    } catch (SQLException | RuntimeException e) {
      connection.rollback();
      throw e;
    } finally {
      connection.setAutoCommit(true);
    }
  }

  private void createTables(Connection connection) throws SQLException {
    create(
        connection,
        "places",
        List.of(
            "id INT PRIMARY KEY", "name VARCHAR", "category VARCHAR", "lon DOUBLE", "lat DOUBLE"),
        IntStream.range(0, places.size()).mapToObj(this::placeRow));
    create(
        connection,
        "junctions",
        List.of("id INT PRIMARY KEY", "lon DOUBLE", "lat DOUBLE"),
        plan.junctions.stream().map(at -> List.of(at.id(), at.spot().lon(), at.spot().lat())));
    create(
        connection,
        "streets",
        List.of("src INT", "dst INT", "length DOUBLE"),
        plan.streets.stream().map(way -> List.of(way.from().id(), way.to().id(), way.metres())));
  }

  private List<?> placeRow(int index) {
    Places.Place place = places.get(index);
    return List.of(
        index + 1, place.name(), place.category(), place.spot().lon(), place.spot().lat());
  }

  private static void create(
      Connection connection, String table, List<String> columns, Stream<List<?>> rows)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE " + table + " (" + String.join(", ", columns) + ")");
    }
    String marks = String.join(", ", Collections.nCopies(columns.size(), "?"));
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (" + marks + ")")) {
      for (List<?> row : rows.toList()) {
        for (int i = 0; i < row.size(); i++) {
          insert.setObject(i + 1, row.get(i));
        }
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }
}
