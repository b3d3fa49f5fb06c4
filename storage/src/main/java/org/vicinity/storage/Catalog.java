package org.vicinity.storage;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;

/**
 * The tables and views of a database, which share one namespace that ignores case. A catalog is
 * immutable, and stays the same instance until a statement creates, alters or drops something.
 */
public final class Catalog {
  private final Map<String, StoredTable> tables = new TreeMap<>();
  private final Map<String, StoredView> views = new TreeMap<>();

  Catalog(Collection<StoredTable> tables, Collection<StoredView> views) {
    tables.forEach(table -> this.tables.put(fold(table.name()), table));
    views.forEach(view -> this.views.put(fold(view.name()), view));
  }

  /** In order of name. */
  public Collection<StoredTable> tables() {
    return Collections.unmodifiableCollection(tables.values());
  }

  /** In order of name. */
  public Collection<StoredView> views() {
    return Collections.unmodifiableCollection(views.values());
  }

  public Optional<StoredTable> table(String name) {
    return Optional.ofNullable(tables.get(fold(name)));
  }

  public Optional<StoredView> view(String name) {
    return Optional.ofNullable(views.get(fold(name)));
  }

  /** The views that read a table or view, directly or through others. */
  public Set<StoredView> dependents(String name) {
    Set<StoredView> found = new LinkedHashSet<>();
    Queue<String> unvisited = new ArrayDeque<>(List.of(name));
    while (!unvisited.isEmpty()) {
      String used = unvisited.remove();
      for (StoredView view : views.values()) {
        if (view.reads(used) && found.add(view)) {
          unvisited.add(view.name());
        }
      }
    }
    return found;
  }

  /** The tables that a view reads, directly or through others. */
  List<StoredTable> tablesUnder(StoredView view) {
    return tables.values().stream()
        .filter(
            table ->
                view.reads(table.name())
                    || dependents(table.name()).stream().anyMatch(over -> view.reads(over.name())))
        .toList();
  }

  /** This catalog as it would be with another definition of a table. */
  public Catalog replacing(StoredTable old, StoredTable altered) {
    return new Catalog(
        tables.values().stream().map(table -> table.equals(old) ? altered : table).toList(),
        views());
  }

  /** The form in which two names are equal just if {@link String#equalsIgnoreCase} says so. */
  static String fold(String name) {
    StringBuilder folded = new StringBuilder(name.length());
    name.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  /** This catalog, with the differences between two others applied to it. */
  Catalog withChanges(Catalog from, Catalog to) {
    if (from == to) {
      return this;
    }
    if (from == this) {
      return to;
    }
    return new Catalog(
        merge(tables(), from.tables(), to.tables()), merge(views(), from.views(), to.views()));
  }

  private static <T> Set<T> merge(Collection<T> current, Collection<T> from, Collection<T> to) {
    Set<T> merged = new HashSet<>(current);
    merged.removeAll(missing(from, to));
    merged.addAll(missing(to, from));
    return merged;
  }

  /** The members of one collection that another lacks. */
  static <T> Set<T> missing(Collection<T> members, Collection<T> other) {
    return Sets.difference(new HashSet<>(members), new HashSet<>(other));
  }
}
