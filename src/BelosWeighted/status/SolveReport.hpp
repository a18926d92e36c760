// A released path of BelosWeighted::SolveReport.
#pragma once

#include "BelosWeighted/sequence/SolveReport.hpp"
