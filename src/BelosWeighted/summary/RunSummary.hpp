// The summary that BELOSWEIGHTED_SUMMARY asks for. It only records: no decision reads it.
#pragma once

#include <functional>
#include <string>

#include "BelosWeighted/summary/RunTotals.hpp"

namespace BelosWeighted::Details::RunSummary {

bool isOn();

/// Has it printed at the end of the run, even if nothing is recorded.
void expect();

/// These do nothing unless it is on.
void update(const std::function<void(RunTotals&)>& change);
void recordActiveKey(const std::string& key);
void recordIdleKey(const std::string& key, const std::string& reason);

}  // namespace BelosWeighted::Details::RunSummary
