#pragma once

#if defined(__ELF__) && __has_include(<MueLu_VerbosityLevel.hpp>)
#include <MueLu_VerbosityLevel.hpp>
#define BELOSWEIGHTED_SEES_MUELU
#endif

namespace BelosWeighted::Details::ThyraAdapter {

#ifdef BELOSWEIGHTED_SEES_MUELU

// Two public, static functions of MueLu::VerboseObject. Weak symbols spare our users from linking
// MueLu, and are null if they do not.
[[gnu::weak]] int verbosityOfMueLu() asm("_ZN5MueLu13VerboseObject19GetDefaultVerbLevelEv");
[[gnu::weak]] void setVerbosityOfMueLu(int) asm("_ZN5MueLu13VerboseObject19SetDefaultVerbLevelEi");

/// In a refresh, each of MueLu's smoothers warns that it was set up before. Stock's log has no such
/// lines, so that class of warnings is off while this lives.
class WithoutMueLuWarnings {
 public:
  WithoutMueLuWarnings() {
    if (isLinked()) setVerbosityOfMueLu((level_ = verbosityOfMueLu()) & ~MueLu::Warnings0);
  }
  WithoutMueLuWarnings(const WithoutMueLuWarnings&) = delete;
  WithoutMueLuWarnings& operator=(const WithoutMueLuWarnings&) = delete;
  ~WithoutMueLuWarnings() {
    if (isLinked()) setVerbosityOfMueLu(level_);
  }

 private:
  static bool isLinked() { return verbosityOfMueLu != nullptr && setVerbosityOfMueLu != nullptr; }

  int level_ = 0;
};

#else

struct WithoutMueLuWarnings {};

#endif

}  // namespace BelosWeighted::Details::ThyraAdapter
