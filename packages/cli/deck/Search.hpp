#pragma once

#include <string>

#include "deck/Place.hpp"

namespace wgmres {

/// Whether the list has Stratimikos' "Linear Solver Type", or the sublists that it chooses from.
bool isStratimikosList(const Place& place);
/// Whether it is laid out like Stratimikos' "Belos" sublist.
bool isBelosTypeList(const Place& place);

/// The list that configures a linear solver: one of those two kinds, or a list of Belos' keys.
/// `wanted` is empty, the path of any list, or a part of one candidate's path. Throws InputError,
/// with the candidates' paths, unless that leaves exactly one.
Place findSolverList(const Place& top, const std::string& wanted);

}  // namespace wgmres
