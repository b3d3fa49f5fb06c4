package org.vicinity.storage;

import static org.vicinity.storage.Tables.add;
import static org.vicinity.storage.Tables.commit;
import static org.vicinity.storage.Tables.counters;
import static org.vicinity.storage.Tables.insert;
import static org.vicinity.storage.Tables.version;

import java.nio.file.Path;
import java.util.List;

/** A process that commits small transactions amid loads that never end, until it is killed. */
final class KilledWriter {
  private KilledWriter() {}

  public static void main(String[] arguments) {
    Store store = Store.open(Path.of(arguments[0]));
    Transaction transaction = store.newTransaction();
    StoredTable log = transaction.catalog().table("log").orElseThrow();
    int first = (int) version(transaction, log).rowCount();
    store.newTransaction().write(w -> w.insert(log, counters(-Segment.FULL_WEIGHT, 0)));
    Thread load =
        new Thread(
            () ->
                commit(
                    store,
                    w ->
                        Tables.create(
                            w, "half", log.columns(), List.of(), counters(0, Integer.MAX_VALUE))));
    load.setDaemon(true);
    load.start();
    // Bounded, in case nobody kills it.
    for (int id = first; id < first + 1000; id++) {
      insert(transaction, log, id, 0);
      add(transaction, log, 0, 1);
      transaction.commit();
      System.out.println(id);
    }
  }
}
