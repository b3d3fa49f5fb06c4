package org.vicinity.examples;

import java.util.List;

/** What the demo asks of the {@link Town}. */
public final class Demo {
  /** A question in words, and the query that answers it. */
  public record Question(String words, String sql) {}

  public static final List<Question> QUESTIONS =
      List.of(
          new Question(
              "Where do three places stand closest together?",
              """
              SELECT a.name AS place1, b.name AS place2, c.name AS place3,
                     ROUND(t.perimeter, 1) AS perimeter
              FROM TOP_K_TRIANGLES(TABLE places, k => 5) t
              JOIN places a ON a.id = t.id1
              JOIN places b ON b.id = t.id2
              JOIN places c ON c.id = t.id3
              ORDER BY t.seq\
              """),
          new Question(
              "Which junctions are nearest to the town's centre, junction 1, along the streets?",
              """
              SELECT seq, node, ROUND(distance, 1) AS distance
              FROM KNN_CT(TABLE streets, node => 1, k => 6)\
              """),
          new Question(
              "Which kinds of place keep company? At least half of each kind must be within 50 m"
                  + " of the others.",
              """
              SELECT features, size, ROUND(participation_index, 2) AS participation_index
              FROM COLOCATIONS(TABLE places, radius => 50, min_prevalence => 0.5)\
              """));

  private Demo() {}
}
