#include "BelosWeighted/dropin/Configuration.hpp"

#include <algorithm>
#include <sstream>

#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/parameters/MethodNames.hpp"
#include "BelosWeighted/parameters/ParameterTable.hpp"
#include "BelosWeighted/parameters/Spelling.hpp"

namespace BelosWeighted::Details {
namespace {

/// Whether the value has a type that the parameter could accept.
bool hasFittingType(const Parameter& parameter, const Teuchos::any& value) {
  const auto isReal = [](const Teuchos::any& entry) {
    return entry.type() == typeid(double) || entry.type() == typeid(float);
  };
  return value.type() == parameter.byDefault.type() ||
         (isReal(parameter.byDefault) && (isReal(value) || value.type() == typeid(int)));
}

/// Whether a validator added the entry, or it was copied from a documented list of defaults.
bool isFromValidList(const Teuchos::ParameterEntry& entry) {
  if (entry.isDefault() || !entry.docString().empty()) return true;
  if (!entry.isList()) return false;
  const auto& list = Teuchos::any_cast<Teuchos::ParameterList>(entry.getAny(false));
  return std::all_of(list.begin(), list.end(),
                     [](const auto& item) { return isFromValidList(item.second); });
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

void checkTogether(const ManagerSettings& settings) {
  std::ostringstream message;
  if (settings.randomMinimum > settings.randomMaximum) {
    message << "\"Random Weight Minimum\" is " << settings.randomMinimum
            << ". It must be at most \"Random Weight Maximum\", which is " << settings.randomMaximum
            << '.';
  } else if (settings.isPublished && settings.numRecycled >= settings.numBlocks) {
    message << "\"Num Recycled Blocks\" is " << settings.numRecycled << " and \"Num Blocks\" is "
            << settings.numBlocks << ". Under the paper's names they are its k and m, and m "
            << "includes k, so \"Num Blocks\" must be the larger.";
  } else {
    return;
  }
  throw Teuchos::Exceptions::InvalidParameterValue("BelosWeighted: " + message.str());
}

}  // namespace

/// Many applications make a manager for each solve, so the defaults are worked out once.
struct Configuration::Defaults {
  Defaults(Method method, bool isSinglePrecision)
      : table(parameterTable(method, isSinglePrecision)), list(toString(method)) {
    settings.isPublished = isPublished(method);
    for (const Parameter& parameter : table) {
      parameter.read(parameter.byDefault, settings);
      if (parameter.byDefault.type() == typeid(Teuchos::ParameterList)) {
        list.sublist(parameter.name, false, parameter.meaning).disableRecursiveValidation();
        continue;
      }
      Teuchos::ParameterEntry entry;
      entry.setAnyValue(parameter.byDefault, true);
      entry.setDocString(parameter.meaning + " It must be " + parameter.allowed + '.');
      list.setEntry(parameter.name, entry);
    }
  }

  static const Defaults& of(Method method, bool isSinglePrecision) {
    static const std::vector<Defaults> all = [] {
      std::vector<Defaults> each;
      for (const Method name : allMethods) {
        for (const bool isSingle : {false, true}) each.emplace_back(name, isSingle);
      }
      return each;
    }();
    return all[2 * static_cast<int>(method) + static_cast<int>(isSinglePrecision)];
  }

  std::vector<Parameter> table;
  Teuchos::ParameterList list;
  ManagerSettings settings;
};

Teuchos::RCP<const Teuchos::ParameterList> Configuration::validList() const {
  if (valid_.is_null()) valid_ = Teuchos::parameterList(defaults_->list);
  return valid_;
}

Configuration::Configuration(Method method, bool isSinglePrecision, StockSolver stock)
    : defaults_(&Defaults::of(method, isSinglePrecision)),
      listed_(defaults_->settings),
      current_(Teuchos::parameterList(defaults_->list)) {
  listed_.stock = stock;
  if (stock != StockSolver::None) adoptUsersDefaults();
}

void Configuration::adoptUsersDefaults() {
  users_ = UserDefaults::current();
  if (users_->list.numParams() == 0) return;
  adopt(users_->list, merged(users_->list));
  for (const auto& item : users_->list) {
    std::ostringstream value;
    value << std::boolalpha << item.second.getAny();
    if (interpret(item.first, item.second).isSet) applied_[item.first] = value.str();
  }
}

ManagerSettings Configuration::merged(const Teuchos::ParameterList& changes) const {
  ManagerSettings result = listed_;
  for (auto item = changes.begin(); item != changes.end(); ++item) {
    const Reading reading = interpret(changes.name(item), changes.entry(item));
    if (!reading.parameter) continue;
    reading.parameter->read(reading.value, result);
    if (reading.parameter->isSet) result.*reading.parameter->isSet = reading.isSet;
  }
  checkTogether(result);
  return result;
}

void Configuration::adopt(const Teuchos::ParameterList& changes, const ManagerSettings& merged) {
  listed_ = merged;
  if (&changes == current_.get()) return;
  for (auto item = changes.begin(); item != changes.end(); ++item) {
    const std::string& key = changes.name(item);
    const Reading reading = interpret(key, changes.entry(item));
    if (!reading.warning.empty() && idleKeys_.count(key) == 0) {
      idleKeys_[key] =
          "this solver has no use for it" + reading.warning.substr(0, reading.warning.size() - 1);
      warnings_.push_back('"' + key + "\" has no effect" + reading.warning);
    }
    if (!reading.parameter) continue;
    applied_.erase(key);
    Teuchos::ParameterEntry entry =
        reading.isSet ? changes.entry(item) : defaults_->list.getEntry(key);
    entry.getAny(false) = inOwnType(*reading.parameter, reading.value);
    current_->setEntry(key, entry);
  }
  current_->set("Output Stream", listed_.outputStream);
}

auto Configuration::interpret(const std::string& key, const Teuchos::ParameterEntry& entry) const
    -> Reading {
  const auto row = std::find_if(defaults_->table.begin(), defaults_->table.end(),
                                [&](const Parameter& parameter) { return parameter.name == key; });
  if (row == defaults_->table.end()) return interpretUnknown(key);
  const StockSolver stock = listed_.stock;
  const bool isStock = stock != StockSolver::None;
  const Teuchos::any value = isStock ? asStockTakes(key, entry.getAny()) : entry.getAny();
  if (isStock && (!row->hasEffect || disregards(stock, key))) {
    const bool isChosen = !isFromValidList(entry) || !(entry.isList() || value == row->byDefault);
    return {nullptr, {}, false, isChosen ? "." : ""};
  }
  const bool isChosen =
      !isFilledIn(*row, entry) && !(isFromValidList(entry) && value == row->byDefault);
  if (!isChosen && applied_.count(key) > 0) return {nullptr};
  if (isFilledIn(*row, entry)) return {&*row, row->byDefault};
  if (ManagerSettings trial; row->read(value, trial)) return {&*row, value, true};
  if (!isStock || insistsOn(stock, key)) refuse(*row, entry);
  return {nullptr, {}, false, ", as it is not " + row->allowed + '.'};
}

auto Configuration::interpretUnknown(const std::string& key) const -> Reading {
  const Parameter* meant = probablyMeant(key, defaults_->table);
  const std::string hint = '.' + hintFor(key, meant);
  if (!meant || meant->isLate || listed_.isUnderStockName()) return {nullptr, {}, false, hint};
  throw Teuchos::Exceptions::InvalidParameterName("BelosWeighted: there is no parameter \"" + key +
                                                  '"' + hint);
}

/// Teuchos marks an entry as a default also when a program's own list.get(name, value) added it,
/// so only the values that a validator could have supplied are discounted. Where Stratimikos fills
/// in a whole sublist it marks none, but they still carry stock's documentation.
bool Configuration::isFilledIn(const Parameter& parameter,
                               const Teuchos::ParameterEntry& entry) const {
  const auto& stock = parameter.stockDefaults;
  if (stock.empty()) return false;
  const Teuchos::any& value = entry.getAny(false);
  if (entry.isDefault() && value == parameter.byDefault) return true;
  const std::string text = entry.docString();
  const bool hasOthersText =
      !text.empty() && text != defaults_->list.getEntry(parameter.name).docString();
  return (entry.isDefault() || hasOthersText) && std::count(stock.begin(), stock.end(), value) > 0;
}

std::vector<std::string> Configuration::recordAppliedDefaults(EventLog& log) const {
  std::vector<std::string> keys;
  std::string text;
  for (const auto& [key, value] : applied_) {
    text.append(keys.empty() ? "" : ", ").append(key).append(" = ").append(value);
    keys.push_back(key);
  }
  if (!keys.empty()) log.record(Event::DefaultsApplied, text + '.');
  return keys;
}

}  // namespace BelosWeighted::Details
