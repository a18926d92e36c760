// The public path of BelosWeighted::RitzPairs.
#pragma once

#include "BelosWeighted/gmres/RitzPairs.hpp"
