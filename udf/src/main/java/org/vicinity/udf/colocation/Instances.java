package org.vicinity.udf.colocation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vicinity.udf.Budget;
import org.vicinity.udf.IdOrder;

/**
 * The instances of a pattern, ordered by the id of each feature's point in turn, so that the order
 * does not depend on the index's history. A point is chosen only if a witness shows that the
 * choices so far lead to an instance.
 */
final class Instances extends LazyIterator<List<Member>> {
  private static final int STEPS_PER_POLL = 256;

  private final NeighborGraph graph;
  private final Feature[] features;
  private final IdOrder order;
  private final Budget budget;
  private final WitnessSearch search;

  /** One for each feature that has a point chosen, or is about to. */
  private final List<Choice> choices = new ArrayList<>();

  private int steps;

  /** A feature's points among the locations that neighbour all the points chosen before. */
  private record Choice(LocationSet among, SortedPoints points) {}

  Instances(Dataset dataset, NeighborGraph graph, Pattern pattern, Budget budget) {
    this.graph = graph;
    this.features = dataset.features(pattern);
    this.order = dataset.idOrder();
    this.budget = budget;
    this.search = new WitnessSearch(graph, features.length, budget);
    for (int position = 0; position < features.length; position++) {
      features[position].locations().addTo(search.holders(position));
    }
    push(Feature.locationsOfAny(features));
  }

  @Override
  @Nullable List<Member> find() {
    while (!choices.isEmpty()) {
      if (steps++ % STEPS_PER_POLL == 0) {
        budget.poll();
      }
      Choice choice = choices.get(choices.size() - 1);
      if (!choice.points().next()) {
        choices.remove(choices.size() - 1);
      } else if (choices.size() == features.length) {
        Member[] members = new Member[features.length];
        for (int position = 0; position < members.length; position++) {
          members[position] = choices.get(position).points().member();
        }
        return List.of(members);
      } else {
        int location = choice.points().location();
        LocationSet common = graph.row(location).intersect(choice.among());
        if (hasWitness(location, common)) {
          push(common);
        }
      }
    }
    return null;
  }

  private void push(LocationSet among) {
    choices.add(new Choice(among, new SortedPoints(features[choices.size()], among, order)));
  }

  private boolean hasWitness(int location, LocationSet among) {
    among.addTo(search.open());
    boolean found = search.find(location);
    among.clear(search.open());
    return found;
  }
}
