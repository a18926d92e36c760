// A released path of BelosWeighted::StopReason.
#pragma once

#include "BelosWeighted/gmres/StopReason.hpp"
