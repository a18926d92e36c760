// The one line, in both of its forms. Only Line.cpp includes BelosWeighted's headers.
#pragma once

#include <Stratimikos_DefaultLinearSolverBuilder.hpp>

namespace Hosts {

void addLineToFactory();
void addLine(Stratimikos::DefaultLinearSolverBuilder& builder);

}  // namespace Hosts
