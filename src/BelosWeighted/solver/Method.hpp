// The public path of BelosWeighted::Method.
#pragma once

#include "BelosWeighted/parameters/Method.hpp"
