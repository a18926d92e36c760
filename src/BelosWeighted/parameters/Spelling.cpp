#include "BelosWeighted/parameters/Spelling.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <sstream>

#include "BelosWeighted/parameters/Synonyms.hpp"

namespace BelosWeighted::Details {
namespace {

/// The Levenshtein distance.
std::size_t editDistance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::vector<std::string> wordsOf(std::string text) {
  std::replace(text.begin(), text.end(), '_', ' ');
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

/// One begins with the other, but for a plural's s.
bool standsFor(std::string word, const std::string& full) {
  if (word.size() > 3 && word.back() == 's') word.pop_back();
  const std::size_t length = std::min(word.size(), full.size());
  const bool beginsAlike = length >= 3 && word.compare(0, length, full, 0, length) == 0;
  return beginsAlike && word.size() <= full.size() + 3;
}

/// As "max iters" and "tolerance" do: each word stands for one of the name's, and half are there.
bool abbreviates(const std::string& key, const std::string& name) {
  const auto given = wordsOf(key);
  const auto full = wordsOf(name);
  const auto isInName = [&](const std::string& word) {
    return std::any_of(full.begin(), full.end(),
                       [&](const std::string& other) { return standsFor(word, other); });
  };
  return 2 * given.size() >= full.size() && std::all_of(given.begin(), given.end(), isInName);
}

}  // namespace

const Parameter* probablyMeant(const std::string& key, const std::vector<Parameter>& table) {
  const std::string given = lowerCase(key);
  const Parameter* nearest = nullptr;
  std::size_t least = std::string::npos;
  for (const Parameter& parameter : table) {
    const std::string name = lowerCase(parameter.name);
    const std::size_t distance = editDistance(given, name);
    const bool isClose =
        distance <= 2 ||
        (!parameter.isLate && (distance <= name.size() / 5 || abbreviates(given, name)));
    if (!isClose || distance >= least) continue;
    nearest = &parameter;
    least = distance;
  }
  return nearest;
}

const Parameter& nearestTo(const std::string& key, const std::vector<Parameter>& table) {
  if (const Parameter* meant = probablyMeant(key, table)) return *meant;
  const std::string given = lowerCase(key);
  const auto rank = [&](const Parameter& parameter) {
    const std::string name = lowerCase(parameter.name);
    return std::pair(!abbreviates(given, name), editDistance(given, name));
  };
  return *std::min_element(table.begin(), table.end(),
                           [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
}

std::string hintFor(const std::string& key, const Parameter* nearest) {
  if (const auto advice = adviceOnSynonym(key)) return ' ' + *advice;
  return nearest ? " The nearest is \"" + nearest->name + "\"." : "";
}

}  // namespace BelosWeighted::Details
