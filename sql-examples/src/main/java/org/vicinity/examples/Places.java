package org.vicinity.examples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Scatters places along the streets, and plants some kinds near each other. */
final class Places {
  private static final List<String> FIRST_WORDS =
      List.of(
          ("Abbey Alder Ash Beacon Birch Bridge Castle Cedar Chapel Cherry Elm Ferry Forge Hazel"
                  + " Heron Holly Lantern Linden Maple Market Meadow Mill Oak Orchard Quarry Rowan"
                  + " Tower Willow")
              .split(" "));
  private static final List<String> SECOND_WORDS =
      List.of("Bank Close Corner Court Cross Gate Green Hill Lane Row Walk Yard".split(" "));

  /** How often a place has each of its companions. */
  private static final double COMPANY = 0.85;

  /**
   * A kind of place.
   *
   * @param count how many stand on their own, beside any that accompany another kind
   * @param reach how far away, in metres, its companions may be
   */
  private record Kind(String category, String title, int count, double reach, List<Kind> company) {
    Kind(String category, String title, int count) {
      this(category, title, count, 0, List.of());
    }
  }

  private static final Kind PHARMACY = new Kind("pharmacy", "Pharmacy", 8);
  private static final Kind PLAYGROUND = new Kind("playground", "Playground", 10);
  private static final Kind BOOKSHOP = new Kind("bookshop", "Books", 4);
  private static final Kind CAFE = new Kind("cafe", "Cafe", 12);
  private static final Kind RESTAURANT = new Kind("restaurant", "Kitchen", 8);
  private static final List<Kind> KINDS =
      List.of(
          new Kind("clinic", "Clinic", 24, 40, List.of(PHARMACY)),
          new Kind("school", "School", 20, 45, List.of(PLAYGROUND)),
          new Kind("bakery", "Bakery", 32, 24, List.of(CAFE, BOOKSHOP)),
          new Kind("hotel", "Hotel", 16, 95, List.of(RESTAURANT)),
          new Kind("bus stop", "Stop", 70),
          new Kind("grocer", "Stores", 36),
          new Kind("pub", "Arms", 30),
          PHARMACY,
          PLAYGROUND,
          BOOKSHOP,
          CAFE,
          RESTAURANT);

  record Place(String name, String category, Spot spot) {}

  private final Random random;
  private final List<Place> places = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  private Places(Random random) {
    this.random = random;
  }

  static List<Place> along(StreetPlan plan, Random random) {
    Places town = new Places(random);
    for (Kind kind : KINDS) {
      for (int i = 0; i < kind.count; i++) {
        town.add(kind, plan.roadside(random));
      }
    }
    Collections.shuffle(town.places, random);
    return town.places;
  }

  private void add(Kind kind, Spot spot) {
    String name;
    do {
      name = String.join(" ", pick(FIRST_WORDS), pick(SECOND_WORDS), kind.title);
    } while (!names.add(name));
    places.add(new Place(name, kind.category, spot));
    for (Kind companion : kind.company) {
      if (random.nextDouble() < COMPANY) {
        add(companion, spot.nearby(0.55 * kind.reach, kind.reach, random));
      }
    }
  }

  private String pick(List<String> words) {
    return words.get(random.nextInt(words.size()));
  }
}
