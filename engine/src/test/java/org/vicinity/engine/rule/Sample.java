package org.vicinity.engine.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.vicinity.engine.TestDatabase;
import org.vicinity.formats.wkt.WellKnownText;

/**
 * Small seeded tables, each awkward in its own way. Coordinates lie on a coarse grid, so that there
 * are many ties, coincident points and distances exactly at a radius.
 */
enum Sample {
  KEYED("INT PRIMARY KEY"),
  /** No key, as CREATE TABLE AS leaves a table. */
  LOOSE("BIGINT"),
  TEXT_IDS("VARCHAR"),
  REPEATED_IDS("INT"),
  /** NULL ids, coordinates and radii. */
  HOLES("INT"),
  /** Around the antimeridian and a pole. */
  POLAR("INT"),
  /** NaN and degrees out of range; its geometries include a line, a polygon and an empty point. */
  BROKEN("INT");

  static final int ROWS = 26;

  private final String idType;

  Sample(String idType) {
    this.idType = idType;
  }

  /** The column {@code serial} is unique in every table. */
  void create(TestDatabase db) {
    db.run(
        "CREATE TABLE %s (id %s, serial INT, x DOUBLE, y DOUBLE, geom GEOMETRY, kind VARCHAR, reach DOUBLE)"
            .formatted(this, idType),
        "CREATE VIEW %s_view AS SELECT id, serial, kind, reach, ST_Point(x, y) AS g FROM %s"
            .formatted(this, this));
    Random random = new Random(name().hashCode());
    List<Integer> ids = new ArrayList<>(IntStream.range(0, ROWS).boxed().toList());
    Collections.shuffle(ids, random);
    List<List<Object>> rows = new ArrayList<>();
    for (int serial = 0; serial < ROWS; serial++) {
      rows.add(row(ids.get(serial), serial, random));
    }
    db.insertAll("INSERT INTO " + this + " VALUES (?, ?, ?, ?, ?, ?, ?)", rows);
  }

  private List<Object> row(int number, int serial, Random random) {
    Object id =
        switch (this) {
          case TEXT_IDS -> (number % 2 == 0 ? "é" : "p") + number;
          case REPEATED_IDS -> number / 2;
          case HOLES -> number % 9 == 0 ? null : number;
          default -> number;
        };
    double x = random.nextInt(7) * 0.5;
    double y = random.nextInt(7) * 0.5;
    if (this == POLAR) {
      x = x > 1.5 ? x - 182 : x + 178.5;
      y = serial % 2 == 0 ? y : 90 - y;
    }
    String shape = "POINT (%s %s)".formatted(x, y);
    if (this == BROKEN && serial % 9 == 3) {
      shape =
          List.of("LINESTRING (0 0, 3 1)", "POINT EMPTY", "POLYGON ((2 2, 3 2, 3 3, 2 2))")
              .get(serial / 9);
      x = List.of(200.0, Double.NaN, 1e200).get(serial / 9);
    }
    boolean isHole = this == HOLES && serial % 7 == 2;
    return Arrays.asList(
        id,
        serial,
        isHole ? null : x,
        y,
        isHole ? null : WellKnownText.read(shape).orElseThrow(),
        this == HOLES && serial % 8 == 1 ? null : "k" + random.nextInt(2),
        this == HOLES && serial % 5 == 0 ? null : random.nextInt(5) * 0.5 - 0.5);
  }
}
