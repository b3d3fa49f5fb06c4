package org.vicinity.formats.types;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.vicinity.formats.rows.TablePass;
import org.vicinity.formats.rows.TablePass.Piece;
import org.vicinity.udf.column.Batch;
import org.vicinity.udf.column.Batches;
import org.vicinity.udf.column.Parts;

/** The first pass over a file, which gathers evidence from its pieces on all cores. */
public final class JudgingPass {
  private record Trial(Piece piece, TableEvidence evidence) {}

  private final TablePass source;
  private final int pieceChars;
  private final TableEvidence whole;
  private final Queue<Trial> pending = new ArrayDeque<>();

  private JudgingPass(TablePass source, int pieceChars, TableEvidence whole) {
    this.source = source;
    this.pieceChars = pieceChars;
    this.whole = whole;
  }

  /** Returns what one thread would find, or throws what it would meet first. */
  public static TableEvidence run(TablePass source, int pieceChars, TypeOptions options)
      throws IOException {
    TableEvidence whole = new TableEvidence(options.datePattern());
    new JudgingPass(source, pieceChars, whole).seePieces();
    whole.see(source);
    return whole;
  }

  private void seePieces() throws IOException {
    // The first rows go alone. They rule out most readings, which the pieces then need not try.
    while (whole.rowCount() == 0) {
      Piece piece = source.split(pieceChars);
      if (piece == null) {
        return;
      }
      whole.see(piece.rows());
      piece.rejoin().run();
    }
    Parts trials = this::nextTrial;
    try (Batches ended = trials.read(batch -> 0)) {
      while (ended.next() != null) {
        Trial trial = pending.remove();
        whole.append(trial.evidence());
        trial.piece().rejoin().run();
      }
    }
  }

  /** A part whose only batch is empty, and says that its trial has ended. */
  private @Nullable Batches nextTrial() {
    Piece piece = source.split(pieceChars);
    if (piece == null) {
      return null;
    }
    TableEvidence evidence = whole.forLaterRows();
    pending.add(new Trial(piece, evidence));
    return Batches.once(
        () -> {
          try {
            evidence.see(piece.rows());
          } catch (IOException e) {
            throw new UncheckedIOException("A piece is in memory", e);
          }
          return new Batch(0, List.of());
        });
  }
}
