// One row of the parameter table, and builders for each kind of row.
#pragma once

#include <Teuchos_any.hpp>

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

struct Parameter {
  using Flag = bool Settings::*;

  std::string name;
  Teuchos::any byDefault;
  std::string allowed;  ///< Completes "It must be ...".
  /// Stores the value, or returns false if it is not allowed.
  std::function<bool(const Teuchos::any& value, Settings& settings)> read;
  std::string meaning;
  /// Defaults of stock Belos. Where a validator has filled one in, ours holds instead.
  std::vector<Teuchos::any> stockDefaults = {};
  /// Receives whether the user chose the value; may be null.
  Flag isSet = nullptr;
  bool hasEffect = true;
  /// A released program may have a foreign key that resembles this one, and must not throw for it.
  bool isLate = false;
};

/// A set of real numbers, and its description.
struct RealRange {
  const char* description;
  bool (*contains)(double);
};

std::string lowerCase(std::string text);

/// An accepted value in the type of the parameter's default, if both are numbers.
Teuchos::any inOwnType(const Parameter& parameter, const Teuchos::any& value);

/// The builders accept a null field for a key that has no effect.
Parameter integer(const char* name, int byDefault, int minimum, int Settings::*field,
                  const char* meaning);
Parameter real(const char* name, Teuchos::any byDefault, RealRange range, double Settings::*field,
               const char* meaning);
Parameter flag(const char* name, bool byDefault, bool Settings::*field, const char* meaning);
Parameter text(const char* name, const char* byDefault, std::string Settings::*field,
               const char* meaning);
Parameter sublist(const char* name, const char* meaning);
Parameter outputStream(const char* name, const char* meaning);

/// The same row, for a key whose filled-in defaults must not pass for the user's choice.
Parameter unlessFilledIn(Parameter row, std::vector<Teuchos::any> stockDefaults,
                         bool Settings::*isSet = nullptr);

/// The same row, for a key that is accepted only so that lists for stock Belos work.
Parameter withoutEffect(Parameter row);

/// The same row, for a key that the first releases lacked.
Parameter late(Parameter row);

/// One of several words, in any letter case.
template <class Value, class Owner>
Parameter choice(const char* name, const char* byDefault,
                 const std::vector<std::pair<std::string, Value>>& words, Value Owner::*field,
                 const char* meaning) {
  std::string allowed = "one of";
  for (const auto& word : words) allowed += " \"" + word.first + "\",";
  allowed.pop_back();
  const auto read = [=](const Teuchos::any& value, Settings& settings) {
    if (value.type() != typeid(std::string)) return false;
    for (const auto& word : words) {
      if (lowerCase(word.first) != lowerCase(Teuchos::any_cast<std::string>(value))) continue;
      settings.*field = word.second;
      return true;
    }
    return false;
  };
  return {name, Teuchos::any(std::string(byDefault)), allowed, read, meaning};
}

}  // namespace BelosWeighted::Details
