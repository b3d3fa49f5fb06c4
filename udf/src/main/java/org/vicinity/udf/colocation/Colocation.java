package org.vicinity.udf.colocation;

import java.util.List;

/**
 * A prevalent pattern.
 *
 * @param features the names, sorted as strings
 * @param participationIndex the least share of any feature's points that are in some instance
 */
public record Colocation(List<String> features, double participationIndex) {
  public Colocation {
    features = List.copyOf(features);
  }
}
