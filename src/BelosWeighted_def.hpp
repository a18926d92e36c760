// The definitions behind BelosWeighted.hpp. Include this in one source file to use a scalar,
// ordinal or node type that the library is not precompiled for.
#pragma once

#include "BelosWeighted.hpp"
#include "BelosWeighted/analysis/Localization_def.hpp"
#include "BelosWeighted/ortho/OrthoManagers_def.hpp"
#include "BelosWeighted/solver/GmresSolMgr_def.hpp"
#include "BelosWeighted/solver/Registration_def.hpp"
#include "BelosWeighted/transform/CosineTransforms_def.hpp"
