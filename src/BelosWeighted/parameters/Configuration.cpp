#include "BelosWeighted/parameters/Configuration.hpp"

#include <algorithm>
#include <numeric>
#include <sstream>

#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/parameters/ParameterTable.hpp"

namespace BelosWeighted::Details {
namespace {

#ifdef BELOSWEIGHTED_HAVE_FFTW
constexpr bool hasGlobalDct = true;
#else
constexpr bool hasGlobalDct = false;
#endif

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

/// Whether the value has a type that the parameter could accept.
bool hasFittingType(const Parameter& parameter, const Teuchos::any& value) {
  const auto isReal = [](const Teuchos::any& entry) {
    return entry.type() == typeid(double) || entry.type() == typeid(float);
  };
  return value.type() == parameter.byDefault.type() ||
         (isReal(parameter.byDefault) && (isReal(value) || value.type() == typeid(int)));
}

/// Teuchos marks an entry as a default also when a program's own list.get(name, value) added it.
/// So only the values that a validator could have supplied are discounted.
bool isFilledIn(const Parameter& parameter, const Teuchos::ParameterEntry& entry) {
  const auto& stock = parameter.stockDefaults;
  const Teuchos::any& value = entry.getAny(false);
  return entry.isDefault() && !stock.empty() &&
         (value == parameter.byDefault || std::count(stock.begin(), stock.end(), value) > 0);
}

[[noreturn]] void refuse(const Parameter& parameter, const Teuchos::ParameterEntry& entry) {
  const Teuchos::any& value = entry.getAny(false);
  std::ostringstream message;
  message << std::boolalpha << "BelosWeighted: \"" << parameter.name << "\" is ";
  if (entry.isList()) {
    message << "a sublist";
  } else if (entry.isType<std::string>()) {
    message << "the string \"" << value << '"';
  } else {
    message << "the " << value.typeName() << ' ' << value;
  }
  message << ". It must be " << parameter.allowed << '.';
  if (hasFittingType(parameter, value)) {
    throw Teuchos::Exceptions::InvalidParameterValue(message.str());
  }
  throw Teuchos::Exceptions::InvalidParameterType(message.str());
}

void checkTogether(const Settings& settings) {
  std::ostringstream message;
  if (settings.randomMinimum > settings.randomMaximum) {
    message << "\"Random Weight Minimum\" is " << settings.randomMinimum
            << ". It must be at most \"Random Weight Maximum\", which is " << settings.randomMaximum
            << '.';
  } else if (settings.transform == TransformKind::Dct && !hasGlobalDct) {
    message << "\"Transform\" is \"DCT\", which needs FFTW, but the library was built with "
               "BelosWeighted_ENABLE_FFTW off. \"Block DCT\" works without it.";
  } else {
    return;
  }
  throw Teuchos::Exceptions::InvalidParameterValue("BelosWeighted: " + message.str());
}

}  // namespace

Configuration::Configuration(Method method, bool isSinglePrecision)
    : table_(parameterTable(method, isSinglePrecision)),
      valid_(Teuchos::parameterList(toString(method))) {
  for (const Parameter& parameter : table_) {
    parameter.read(parameter.byDefault, settings_);
    if (parameter.byDefault.type() == typeid(Teuchos::ParameterList)) {
      valid_->sublist(parameter.name, false, parameter.meaning).disableRecursiveValidation();
      continue;
    }
    Teuchos::ParameterEntry entry;
    entry.setAnyValue(parameter.byDefault, true);
    entry.setDocString(parameter.meaning + " It must be " + parameter.allowed + '.');
    valid_->setEntry(parameter.name, entry);
  }
  current_ = Teuchos::parameterList(*valid_);
}

Settings Configuration::merged(const Teuchos::ParameterList& changes) const {
  Settings result = settings_;
  for (auto item = changes.begin(); item != changes.end(); ++item) {
    const Parameter& parameter = find(changes.name(item));
    const Teuchos::ParameterEntry& entry = changes.entry(item);
    if (!parameter.read(entry.getAny(), result)) refuse(parameter, entry);
    const bool isSet = !isFilledIn(parameter, entry);
    if (!isSet) parameter.read(parameter.byDefault, result);
    if (parameter.isSet) result.*parameter.isSet = isSet;
  }
  checkTogether(result);
  return result;
}

void Configuration::adopt(const Teuchos::ParameterList& changes, const Settings& merged) {
  settings_ = merged;
  if (&changes == current_.get()) return;
  for (auto item = changes.begin(); item != changes.end(); ++item) {
    const Parameter& parameter = find(changes.name(item));
    Teuchos::ParameterEntry entry = changes.entry(item);
    if (isFilledIn(parameter, entry)) entry = valid_->getEntry(parameter.name);
    entry.getAny(false) = inOwnType(parameter, entry.getAny(false));
    current_->setEntry(changes.name(item), entry);
  }
  current_->set("Output Stream", settings_.outputStream);
}

const Parameter& Configuration::find(const std::string& name) const {
  for (const Parameter& parameter : table_) {
    if (parameter.name == name) return parameter;
  }
  const auto distance = [&](const Parameter& parameter) {
    return editDistance(lowerCase(name), lowerCase(parameter.name));
  };
  const auto nearest = std::min_element(
      table_.begin(), table_.end(), [&](auto& a, auto& b) { return distance(a) < distance(b); });
  throw Teuchos::Exceptions::InvalidParameterName("BelosWeighted: there is no parameter \"" + name +
                                                  "\". The nearest is \"" + nearest->name + "\".");
}

}  // namespace BelosWeighted::Details
