package org.vicinity.engine;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.runtime.CalciteException;
import org.vicinity.engine.analysis.References;
import org.vicinity.engine.parser.TableChange;
import org.vicinity.engine.plan.Planner;
import org.vicinity.storage.Catalog;
import org.vicinity.storage.Column;
import org.vicinity.storage.StoredTable;
import org.vicinity.storage.StoredView;
import org.vicinity.udf.SqlState;
import org.vicinity.udf.VicinityException;

/**
 * Keeps ALTER TABLE from breaking a view. A view is its text, so it survives a change if that text
 * is still valid and still has all its {@link References}.
 */
final class DependentViews {
  private final StoredTable table;
  private final Planner planner;
  private final Catalog catalog;
  private final Map<StoredView, Multiset<String>> surviving = new LinkedHashMap<>();
  private final Set<StoredView> dropped = new LinkedHashSet<>();

  DependentViews(StoredTable table, Planner planner, Catalog catalog) {
    this.table = table;
    this.planner = planner;
    this.catalog = catalog;
    for (StoredView view : catalog.dependents(table.name())) {
      references(view, planner)
          .ifPresentOrElse(
              references -> surviving.put(view, references),
              () ->
                  planner.warn(
                      "The view %s does not work now, so it is unknown whether it fits the altered table"
                          .formatted(view.name())));
    }
  }

  /** Throws if the change that led to a definition breaks a view, unless it says CASCADE. */
  void check(TableChange change, StoredTable altered) {
    if (surviving.isEmpty()) {
      return;
    }
    // As in PostgreSQL, no view may use a column whose type changes.
    StoredTable seen =
        change instanceof TableChange.SetType set
            ? hiding(set.column().getSimple(), altered)
            : altered;
    Planner later = planner.against(catalog.replacing(table, seen));
    List<StoredView> broken =
        surviving.entrySet().stream()
            .filter(
                view ->
                    references(view.getKey(), later)
                        .filter(now -> Multisets.containsOccurrences(now, view.getValue()))
                        .isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    if (!broken.isEmpty() && !(change instanceof TableChange.DropColumn drop && drop.cascade())) {
      throw new VicinityException(
          SqlState.STILL_IN_USE,
          "Cannot alter %s, because that would break these views, or change their meaning: %s. %s"
              .formatted(
                  table.name(),
                  broken.stream().map(StoredView::name).collect(joining(", ")),
                  change instanceof TableChange.DropColumn
                      ? "Add CASCADE to drop them too"
                      : "Drop them first, and create them again afterwards"));
    }
    for (StoredView view : broken) {
      dropped.add(view);
      dropped.addAll(catalog.dependents(view.name()));
    }
    surviving.keySet().removeAll(dropped);
  }

  /** The views that CASCADE takes along. */
  List<StoredView> dropped() {
    return List.copyOf(dropped);
  }

  private static StoredTable hiding(String name, StoredTable table) {
    List<Column> columns =
        table.columns().stream()
            .map(
                column ->
                    column.name().equalsIgnoreCase(name) ? column.withName("$hidden") : column)
            .toList();
    return new StoredTable(
        table.id(), table.name(), columns, table.primaryKey(), table.uniqueKeys());
  }

  /** Empty if the view does not work. */
  private static Optional<Multiset<String>> references(StoredView view, Planner planner) {
    try {
      Planner.ViewShape shape = planner.describeView(view.sql());
      boolean fitsNames =
          view.columnNames().isEmpty() || view.columnNames().size() == shape.columns().size();
      return fitsNames ? Optional.of(shape.references()) : Optional.empty();
    } catch (CalciteException | VicinityException e) {
      SqlState state = Failures.translate(e).state();
      if (state == SqlState.CANCELLED || state == SqlState.OUT_OF_MEMORY) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
