package org.vicinity.benchmarks;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Asks two systems the same questions, none of which they have seen, and compares the answers. */
record Race(Timings ours, Timings theirs) {
  interface Contender<Q, A> {
    A answer(Q question) throws Exception;
  }

  /**
   * Times the mean of {@code perRound} questions in each round. These come from the front of {@code
   * questions}, and the rest serve to warm up.
   */
  static <Q, A> Race run(
      Size size,
      List<Q> questions,
      int perRound,
      Contender<Q, A> ours,
      Contender<Q, A> theirs,
      BiConsumer<A, A> agree)
      throws Exception {
    Rounds rounds = size.rounds(30_000, 7);
    List<A> actual = new ArrayList<>();
    List<A> expected = new ArrayList<>();
    Race race =
        new Race(
            time(ours, questions, rounds, perRound, actual),
            time(theirs, questions, rounds, perRound, expected));
    for (int i = 0; i < expected.size(); i++) {
      agree.accept(expected.get(i), actual.get(i));
    }
    return race;
  }

  private static <Q, A> Timings time(
      Contender<Q, A> contender, List<Q> questions, Rounds rounds, int perRound, List<A> answers)
      throws Exception {
    List<Q> spare = questions.subList(rounds.timed() * perRound, questions.size());
    // The first call may build an index, which should not use up the time for warming up.
    contender.answer(spare.get(0));
    Iterator<Q> warmUps = Stream.generate(() -> spare).flatMap(List::stream).iterator();
    rounds.warmUp(unused -> contender.answer(warmUps.next()));

    Timings timings = new Timings();
    for (int from = 0; from < rounds.timed() * perRound; from += perRound) {
      long start = System.nanoTime();
      for (Q question : questions.subList(from, from + perRound)) {
        answers.add(contender.answer(question));
      }
      timings.add(Timings.secondsSince(start) / perRound);
    }
    return timings;
  }
}
