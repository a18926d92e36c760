#include "Line.hpp"

#include <BelosWeighted/Stratimikos.hpp>

void Hosts::addLineToFactory() {
  BelosWeighted::replaceStockSolvers<double>();
}

void Hosts::addLine(Stratimikos::DefaultLinearSolverBuilder& builder) {
  BelosWeighted::replaceStockSolvers(builder);
}
