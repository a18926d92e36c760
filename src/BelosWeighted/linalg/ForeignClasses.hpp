// The classes that we must know by their demangled names, since no library of ours links to their
// packages. A subclass has another name. A test holds each name against its class.
#pragma once

#include <Teuchos_TypeNameTraits.hpp>

#include <string>
#include <utility>

namespace BelosWeighted::Details {

enum class ForeignClass {
  Unknown,
  Factorization,
  Relaxation,
  Schwarz,
  Ifpack2Factory,
  MueLuOperator,
  MueLuFactory,
  FROSchFactory,
  OtherOfThyra,
  TekoFactory,
  OtherOfTeko
};

/// By the start of the name. The first match counts.
inline constexpr std::pair<const char*, ForeignClass> foreignClasses[] = {
    {"Ifpack2::RILUK<", ForeignClass::Factorization},
    {"Ifpack2::ILUT<", ForeignClass::Factorization},
    {"Ifpack2::Relaxation<", ForeignClass::Relaxation},
    {"Ifpack2::Chebyshev<", ForeignClass::Relaxation},
    {"Ifpack2::Diagonal<", ForeignClass::Relaxation},
    {"Ifpack2::IdentitySolver<", ForeignClass::Relaxation},
    {"Ifpack2::AdditiveSchwarz<", ForeignClass::Schwarz},
    {"Thyra::Ifpack2PreconditionerFactory<", ForeignClass::Ifpack2Factory},
    {"MueLu::TpetraOperator<", ForeignClass::MueLuOperator},
    {"Thyra::MueLuPreconditionerFactory<", ForeignClass::MueLuFactory},
    {"Thyra::FROSchFactory<", ForeignClass::FROSchFactory},
    {"Thyra::", ForeignClass::OtherOfThyra},
    {"Teko::StratimikosFactory", ForeignClass::TekoFactory},
    {"Teko::", ForeignClass::OtherOfTeko}};

inline ForeignClass foreignClassOf(const std::type_info& type) {
  const std::string name = Teuchos::demangleName(type.name());
  for (const auto& [start, known] : foreignClasses) {
    if (name.rfind(start, 0) == 0) return known;
  }
  return ForeignClass::Unknown;
}

}  // namespace BelosWeighted::Details
