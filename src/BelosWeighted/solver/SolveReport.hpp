// The public path of BelosWeighted::SolveReport.
#pragma once

#include "BelosWeighted/status/SolveReport.hpp"
