// Included ahead of the library's sources, to select the team kernels and the synchronisation.
#pragma once

#include "BelosWeighted/linalg/Vector.hpp"
#include "SeparateCopies.hpp"

template <>
inline constexpr bool BelosWeighted::Details::livesOnHost<tests::EmulatedMultiVector> = false;
