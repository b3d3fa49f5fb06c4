package org.vicinity.storage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * What each writing transaction has locked. Readers take no locks.
 *
 * <p>A transaction waits only while it holds nothing, and then takes all that it needs at once, so
 * there is no deadlock. Those who wait are served in order.
 */
final class Locks {
  private static final long STOP_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** Something to lock. */
  sealed interface Target {
    /** The lock that no other transaction may hold at the same time. */
    default Target rival() {
      return this;
    }
  }

  /** The right to create or drop a table or view of this {@linkplain Catalog#fold folded} name. */
  record Name(String folded) implements Target {}

  /** The shared right to change some of a table's rows. */
  record SomeRows(long tableId) implements Target {
    @Override
    public Target rival() {
      return new WholeTable(tableId);
    }
  }

  /** The right to alter, drop or truncate a table. It is locked together with the table's name. */
  record WholeTable(long tableId) implements Target {
    @Override
    public Target rival() {
      return new SomeRows(tableId);
    }
  }

  /** The shared right to create a view of a table. */
  record ViewOf(long tableId) implements Target {
    @Override
    public Target rival() {
      return new Alteration(tableId);
    }
  }

  /** The right to alter a table, which must not break a view. It is locked with the whole table. */
  record Alteration(long tableId) implements Target {
    @Override
    public Target rival() {
      return new ViewOf(tableId);
    }
  }

  record OneRow(H2Table heap, long rowKey) implements Target {}

  /** The right to give a row this value of a primary or unique key. */
  record KeyValue(H2Table heap, UniqueKey key, Object value) implements Target {}

  /** Stands for the key values of all the rows in an uncommitted segment. */
  record SegmentKeys(Segment segment) implements Target {}

  /** The locks of one transaction. */
  final class Owner {
    private Set<Target> held = new HashSet<>();
    private Set<Target> wanted = Set.of();

    /**
     * Takes all the locks or none, without waiting. Adds those that are new to a set.
     *
     * @param canWait whether the caller would wait if refused; if not, it goes ahead of those who
     *     do
     */
    boolean tryLock(Collection<? extends Target> targets, boolean canWait, Set<Target> taken) {
      synchronized (Locks.this) {
        List<? extends Target> missing = targets.stream().filter(t -> !held.contains(t)).toList();
        if (isHeldByOthers(missing) || (canWait && isAwaited(missing))) {
          return false;
        }
        holders.add(this);
        held.addAll(missing);
        taken.addAll(missing);
        return true;
      }
    }

    /**
     * Gives up its locks, and waits to take them again together with some more.
     *
     * @return false if the deadline, in {@link System#nanoTime} terms, came first
     */
    boolean await(Collection<? extends Target> more, long deadline, Runnable stopCheck)
        throws InterruptedException {
      synchronized (Locks.this) {
        if (more.isEmpty()) {
          return true;
        }
        wanted = held;
        wanted.addAll(more);
        unlockAll();
        waiters.add(this);
        try {
          while (isHeldByOthers(wanted) || isAwaited(wanted)) {
            long remaining = deadline - System.nanoTime();
            if (remaining <= 0) {
              return false;
            }
            TimeUnit.NANOSECONDS.timedWait(Locks.this, Math.min(remaining, STOP_CHECK_NANOS));
            stopCheck.run();
          }
          held = wanted;
          holders.add(this);
          return true;
        } finally {
          wanted = Set.of();
          waiters.remove(this);
          Locks.this.notifyAll();
        }
      }
    }

    void unlock(Collection<? extends Target> targets) {
      synchronized (Locks.this) {
        targets.forEach(held::remove);
        Locks.this.notifyAll();
      }
    }

    void unlockAll() {
      synchronized (Locks.this) {
        held = new HashSet<>();
        holders.remove(this);
        Locks.this.notifyAll();
      }
    }

    private boolean isHeldByOthers(Collection<? extends Target> targets) {
      return holders.stream().anyMatch(holder -> holder != this && clash(targets, holder.held));
    }

    /** Whether someone came first for these locks, and is not waiting for this owner anyway. */
    private boolean isAwaited(Collection<? extends Target> targets) {
      return waiters.stream()
          .takeWhile(waiter -> waiter != this)
          .anyMatch(waiter -> clash(targets, waiter.wanted) && !clash(waiter.wanted, held));
    }
  }

  private final Set<Owner> holders = new HashSet<>();
  private final List<Owner> waiters = new ArrayList<>();

  Owner newOwner() {
    return new Owner();
  }

  private static boolean clash(Collection<? extends Target> targets, Set<Target> others) {
    return targets.stream().anyMatch(target -> others.contains(target.rival()));
  }
}
