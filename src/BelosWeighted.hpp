/// \mainpage
/// `#include <BelosWeighted.hpp>` gives the library's public interface, and
/// `<BelosWeighted/Stratimikos.hpp>` adds the functions for a Stratimikos builder. All of it is in
/// the namespace BelosWeighted. The manual in `docs/` has the tutorials and the keys.
///
/// | To | Use |
/// | --- | --- |
/// | Speed up an application as it is | BelosWeighted::replaceStockSolvers() |
/// | Ask Belos' factory for one of our names | BelosWeighted::registerSolvers() |
/// | Construct the solver, and read its report | BelosWeighted::GmresSolMgr |
/// | Keep your own preconditioner while that pays | BelosWeighted::ReusedPreconditioner |

/// \namespace BelosWeighted
/// All that is public. Names in `Details` are not, and may change in any release.
#pragma once

#include "BelosWeighted/adapters/OperatorT.hpp"
#include "BelosWeighted/analysis/Localization.hpp"
#include "BelosWeighted/ortho/OrthoManagers.hpp"
#include "BelosWeighted/reuse/ReusedPreconditioner.hpp"
#include "BelosWeighted/solver/GmresSolMgr.hpp"
#include "BelosWeighted/solver/Registration.hpp"
#include "BelosWeighted/solver/Sequences.hpp"
#include "BelosWeighted/solver/StockNamedManagers.hpp"
