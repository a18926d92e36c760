#pragma once

#include "twin/Play.hpp"

namespace twin {

enum class Violation {
  None,
  NotOurs,
  WrongVerdict,
  Exception,
  LostSolve,
  UselessX,
  StrangeCall,
  Applies,
  Memory,
  Error,
  Difference
};

inline constexpr const char* violationNames[] = {
    "none",         "not ours", "wrong verdict", "exception", "lost solve", "useless x",
    "strange call", "applies",  "memory",        "error",     "difference"};

struct Finding {
  Violation violation = Violation::None;
  std::string text;
};

/// The applies that the application could count, apart from solves that ran on a polynomial.
struct Effort {
  double stock = 0;
  double ours = 0;
  double allowed = 0;
};

Effort effortOf(const Scenario& scenario, const Scenes& stock, const Scenes& ours);

/// The first way in which we did worse than stock. It recomputes all residuals.
Finding judge(const Scenario& scenario, const Scenes& stock, const Scenes& ours);

}  // namespace twin
