package org.vicinity.adapter.rule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelMdUtil;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.vicinity.adapter.rel.NativeLeaf;
import org.vicinity.adapter.rel.Plans;
import org.vicinity.adapter.runtime.HeapShares;

/** An order in which to read the tables of a block, and the search that finds each one's rows. */
record JoinOrder(JoinBlock block, List<Step> steps) {
  /** A table this many times smaller than the first is read first instead, to search less often. */
  private static final int MUCH_SMALLER = 16;

  /** Below this many searches, the order written is quick enough. */
  private static final int MANY_ROWS = 1000;

  /** A rough size of an indexed row, to judge whether a table's index would fit. */
  private static final int BYTES_PER_INDEXED_ROW = 250;

  /**
   * Fewest nested loops first, then fewest hash joins, which may each match many rows; then one
   * that finds only the nearest.
   */
  private static final Comparator<JoinOrder> BY_WEAK_LINKS =
      Comparator.comparingLong((JoinOrder order) -> order.linksWorseThan(Link.EQUALITY))
          .thenComparingLong(order -> order.linksWorseThan(Link.SEARCH))
          .thenComparing(order -> !order.findsNearest())
          .thenComparingLong(JoinOrder::keysSearchedApart);

  /** The ways to join one more table, best first. */
  enum Link {
    KEY,
    SEARCH,
    EQUALITY,
    CONDITION,
    NONE
  }

  /** One table. It has a search if, and only if, that is its link. */
  record Step(int table, Link link, @Nullable IndexSearch search) {}

  /** Empty if no index would help. */
  static Optional<JoinOrder> of(JoinBlock block, @Nullable Demand demand) {
    Optional<JoinOrder> apart = ofTables(block, demand);
    if (demand == null || apart.filter(JoinOrder::startsAtOuterRow).isPresent()) {
      return apart;
    }
    return TableMerge.forNearest(block, demand)
        .flatMap(merge -> ofTables(merge.block(), merge.demand()))
        .filter(
            merged ->
                merged.findsNearest()
                    && (apart.isEmpty()
                        || merged.startsAtOuterRow()
                        || merged.keysSearchedApart() < apart.get().keysSearchedApart()))
        .or(() -> apart);
  }

  private static Optional<JoinOrder> ofTables(JoinBlock block, @Nullable Demand demand) {
    int count = block.tables().size();
    List<JoinOrder> orders =
        IntStream.range(0, count).mapToObj(first -> startingAt(first, block, demand)).toList();
    if (count > 1 && orders.stream().anyMatch(JoinOrder::startsAtOuterRow)) {
      // This runs once for each outer row, so it must scan nothing.
      return orders.stream()
          .filter(order -> order.steps.stream().allMatch(step -> step.search != null))
          .findFirst()
          .or(() -> ofTables(block.asOneTable(), demand));
    }
    JoinOrder best = orders.get(0);
    for (JoinOrder order : orders) {
      int comparison = BY_WEAK_LINKS.compare(order, best);
      if (comparison < 0 || (comparison == 0 && order.searchesLessThan(best))) {
        best = order;
      }
    }
    return Optional.of(best)
        .filter(order -> order.steps.stream().anyMatch(step -> step.search != null));
  }

  /** Whether the first table is searched from the row of an enclosing query. */
  boolean startsAtOuterRow() {
    IndexSearch search = steps.get(0).search;
    return search != null && search.perRow();
  }

  /** An order without searches that has fewer cross products than the one written, if any has. */
  static Optional<JoinOrder> withFewerProducts(JoinBlock block) {
    long written =
        IntStream.range(1, block.tables().size())
            .filter(
                table ->
                    plainStep(block, table, ImmutableBitSet.range(block.firstColumn(table))).link
                        == Link.NONE)
            .count();
    return Optional.of(startingAt(0, block, (table, known) -> plainStep(block, table, known)))
        .filter(order -> order.linksWorseThan(Link.CONDITION) < written);
  }

  private static JoinOrder startingAt(int first, JoinBlock block, @Nullable Demand demand) {
    int columns = block.firstColumn(block.tables().size());
    return startingAt(
        first,
        block,
        (table, known) -> {
          boolean isLast = known.union(block.columnsOf(table)).cardinality() == columns;
          return step(block, table, known, isLast ? demand : null);
        });
  }

  private static JoinOrder startingAt(
      int first, JoinBlock block, BiFunction<Integer, ImmutableBitSet, Step> stepTo) {
    List<Integer> left = new ArrayList<>(ImmutableBitSet.range(block.tables().size()).asList());
    List<Step> steps = new ArrayList<>();
    ImmutableBitSet known = ImmutableBitSet.of();

    while (!left.isEmpty()) {
      Step best = null;
      for (int table : steps.isEmpty() ? List.of(first) : left) {
        Step step = stepTo.apply(table, known);
        best = best == null || step.link.compareTo(best.link) < 0 ? step : best;
      }
      Step next = requireNonNull(best);

      steps.add(next);
      left.remove((Integer) next.table);
      known = known.union(block.columnsOf(next.table));
    }
    return new JoinOrder(block, steps);
  }

  /** By how many keys, other than flags, the last search goes through its index value by value. */
  private long keysSearchedApart() {
    IndexSearch search = steps.get(steps.size() - 1).search;
    return search == null
        ? 0
        : search.forEach().stream()
            .filter(value -> !SqlTypeUtil.isBoolean(value.getType()))
            .count();
  }

  boolean findsNearest() {
    IndexSearch search = steps.get(steps.size() - 1).search;
    return search != null && search.nearest() != null && !search.nearest().anyWillDo();
  }

  private long linksWorseThan(Link link) {
    return steps.stream().skip(1).filter(step -> step.link.compareTo(link) > 0).count();
  }

  private static Step step(
      JoinBlock block, int table, ImmutableBitSet known, @Nullable Demand demand) {
    Optional<IndexSearch> search =
        IndexSearch.find(block, table, known, demand)
            .filter(found -> found.perRow() || isWorthIndexingAlone(block));
    return search
        .map(found -> new Step(table, Link.SEARCH, found))
        .orElseGet(() -> plainStep(block, table, known));
  }

  private static Step plainStep(JoinBlock block, int table, ImmutableBitSet known) {
    ImmutableBitSet own = block.columnsOf(table);
    Link link = Link.NONE;
    for (RexNode condition : block.conditions()) {
      ImmutableBitSet used = RexNodes.columns(condition);
      if (used.intersects(own) && used.intersects(known) && known.union(own).contains(used)) {
        if (isHashable(condition, own, block)) {
          link = IndexSearch.isFoundByKey(block, table, known) ? Link.KEY : Link.EQUALITY;
          break;
        }
        link = Link.CONDITION;
      }
    }
    return new Step(table, link, null);
  }

  /** Whether a table's rows could be looked up by a value of the known columns or an outer row. */
  static boolean canHash(JoinBlock block, int table, ImmutableBitSet known) {
    return block.conditionsOn(table, known).stream()
        .anyMatch(
            condition ->
                !block.isOf(table, condition)
                    && isHashable(condition, block.columnsOf(table), block));
  }

  private static boolean isHashable(RexNode condition, ImmutableBitSet own, JoinBlock block) {
    return condition.isA(SqlKind.EQUALS)
        && Comparison.impliedBy(condition, block.rexBuilder()).stream()
            .anyMatch(
                sides ->
                    own.contains(RexNodes.columns(sides.lesser()))
                        && !own.intersects(RexNodes.columns(sides.greater())));
  }

  /** For one search, an index pays only if it stays for the next statement. */
  private static boolean isWorthIndexingAlone(JoinBlock block) {
    RelNode table = block.tables().get(0);
    return block.tables().size() == 1
        && Plans.isRepeatable(table)
        && !Plans.tables(table).isEmpty()
        && !(table instanceof NativeLeaf)
        && fitsInMemory(rowCount(table));
  }

  private boolean searchesLessThan(JoinOrder other) {
    double theirs = other.firstRowCount();
    return theirs >= MANY_ROWS && firstRowCount() * MUCH_SMALLER <= theirs && fitsInMemory(theirs);
  }

  private double firstRowCount() {
    int table = steps.get(0).table;
    if (IndexSearch.isFoundByKey(block, table, ImmutableBitSet.of())) {
      return 1;
    }
    RexNode filter = RexUtil.composeConjunction(block.rexBuilder(), block.conditionsOf(table));
    return rowCount(block.tables().get(table)) * RelMdUtil.guessSelectivity(filter);
  }

  private static double rowCount(RelNode table) {
    return table.getCluster().getMetadataQuery().getRowCount(table);
  }

  private static boolean fitsInMemory(double rows) {
    return rows * BYTES_PER_INDEXED_ROW <= (double) HeapShares.operatorBytes();
  }
}
