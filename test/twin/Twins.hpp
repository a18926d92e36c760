// One scenario, played on stock and on us, and judged.
#pragma once

#include "twin/Accuracy.hpp"

namespace twin {

struct Twins {
  Twins(unsigned seed, Scenario planned);

  /// Plays our side anew, against the same run of stock.
  void playOurs();

  Scenario scenario;
  Scenes stock;
  Scenes ours;
  Accuracy accuracy;
  Finding finding;
};

/// The first seed and their number, from TWIN_SEEDS.
std::pair<unsigned, unsigned> chosenSeeds(unsigned usualCount);

}  // namespace twin
