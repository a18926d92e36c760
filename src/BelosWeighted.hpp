// The library's public interface. Names in BelosWeighted::Details are not part of it.
#pragma once

#include "BelosWeighted/adapters/OperatorT.hpp"
#include "BelosWeighted/analysis/Localization.hpp"
#include "BelosWeighted/ortho/OrthoManagers.hpp"
#include "BelosWeighted/reuse/ReusedPreconditioner.hpp"
#include "BelosWeighted/solver/GmresSolMgr.hpp"
#include "BelosWeighted/solver/Registration.hpp"
#include "BelosWeighted/solver/Sequences.hpp"
#include "BelosWeighted/solver/StockNamedManagers.hpp"
