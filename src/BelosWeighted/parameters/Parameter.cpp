#include "BelosWeighted/parameters/Parameter.hpp"

#include <BelosTypes.hpp>
#include <Teuchos_FancyOStream.hpp>
#include <Teuchos_ParameterList.hpp>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <iostream>
#include <limits>
#include <optional>

namespace BelosWeighted::Details {
namespace {

using Teuchos::any;

/// The value as a Result, if it has one of these types.
template <class Result, class... Types>
std::optional<Result> as(const any& value) {
  std::optional<Result> result;
  ((value.type() == typeid(Types) && (result = Result(Teuchos::any_cast<Types>(value)))), ...);
  return result;
}

std::optional<double> asInteger(const any& value) {
  return as<double, int, long, long long, unsigned, unsigned long, unsigned long long,
            Belos::MsgType, Belos::OutputType>(value);
}

std::optional<double> asNumber(const any& value) {
  const auto number = as<double, double, float>(value);
  return number ? number : asInteger(value);
}

template <class Field, class Value>
bool store(Settings& settings, Field Settings::*field, const std::optional<Value>& value) {
  if (value && field) settings.*field = static_cast<Field>(*value);
  return value.has_value();
}

}  // namespace

std::string lowerCase(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  return text;
}

any inOwnType(const Parameter& parameter, const any& value) {
  const auto number = asNumber(value);
  if (!number) return value;
  if (parameter.byDefault.type() == typeid(int)) return any(static_cast<int>(*number));
  return parameter.byDefault.type() == typeid(float) ? any(static_cast<float>(*number))
                                                     : any(*number);
}

Parameter integer(const char* name, int byDefault, int minimum, int Settings::*field,
                  const char* meaning) {
  using Limits = std::numeric_limits<int>;
  const auto read = [=](const any& value, Settings& settings) {
    const auto number = asInteger(value);
    return number >= minimum && number <= Limits::max() && store(settings, field, number);
  };
  const std::string bound = minimum == Limits::min() ? "" : " >= " + std::to_string(minimum);
  return {name, any(byDefault), "an int" + bound, read, meaning};
}

Parameter real(const char* name, any byDefault, RealRange range, double Settings::*field,
               const char* meaning) {
  const auto read = [=](const any& value, Settings& settings) {
    const auto number = asNumber(value);
    return number && std::isfinite(*number) && range.contains(*number) &&
           store(settings, field, number);
  };
  return {name, byDefault, range.description, read, meaning};
}

Parameter flag(const char* name, bool byDefault, bool Settings::*field, const char* meaning) {
  const auto read = [=](const any& value, Settings& settings) {
    return store(settings, field, as<bool, bool>(value));
  };
  return {name, any(byDefault), "a bool", read, meaning};
}

Parameter text(const char* name, const char* byDefault, std::string Settings::*field,
               const char* meaning) {
  const auto read = [=](const any& value, Settings& settings) {
    return store(settings, field, as<std::string, std::string>(value));
  };
  return {name, any(std::string(byDefault)), "a string", read, meaning};
}

Parameter unlessFilledIn(Parameter row, std::vector<any> stockDefaults, bool Settings::*isSet) {
  row.stockDefaults = std::move(stockDefaults);
  row.isSet = isSet;
  return row;
}

Parameter withoutEffect(Parameter row) {
  row.hasEffect = false;
  return row;
}

Parameter late(Parameter row) {
  row.isLate = true;
  return row;
}

Parameter sublist(const char* name, const char* meaning) {
  const auto read = [](const any& value, Settings&) {
    return value.type() == typeid(Teuchos::ParameterList);
  };
  return {name, any(Teuchos::ParameterList(name)), "a sublist", read, meaning};
}

Parameter outputStream(const char* name, const char* meaning) {
  using Stream = Teuchos::RCP<std::ostream>;
  const Stream standard = Teuchos::rcpFromRef<std::ostream>(std::cout);
  const auto read = [=](const any& value, Settings& settings) {
    // A list that was written to a file holds a description of the stream.
    if (value.type() == typeid(std::string)) return true;
    auto stream = as<Stream, Stream, Teuchos::RCP<Teuchos::FancyOStream>>(value);
    if (stream && stream->is_null()) stream = standard;
    return store(settings, &Settings::outputStream, stream);
  };
  return {name, any(standard), "a Teuchos::RCP<std::ostream>", read, meaning};
}

}  // namespace BelosWeighted::Details
