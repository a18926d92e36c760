#pragma once

#include <cstdio>
#include <functional>
#include <iostream>
#include <streambuf>
#include <string>

namespace wgmres {

/// A solver's "Output Stream". It picks the residuals out of Belos' brief output, whose lines read
/// "Iter  12, [ 1] :  1.234567e-03". Only two stock managers take a debug status test; nearly all
/// can print these lines.
class SolverOutput : public std::streambuf {
 public:
  using Listener = std::function<void(int iteration, double residual)>;

  /// With `echo`, all output also goes on to std::cout.
  SolverOutput(Listener listener, bool echo) : listener_(std::move(listener)), echo_(echo) {}

 protected:
  int_type overflow(int_type c) override {
    if (c == traits_type::eof()) return traits_type::not_eof(c);
    line_ += traits_type::to_char_type(c);
    if (c != '\n') return c;
    int iteration = 0;
    double residual = 0;
    if (std::sscanf(line_.c_str(), " Iter %d, [%*d] : %lf", &iteration, &residual) == 2) {
      listener_(iteration, residual);
    }
    if (echo_) std::cout << line_ << std::flush;
    line_.clear();
    return c;
  }

 private:
  Listener listener_;
  bool echo_;
  std::string line_;
};

}  // namespace wgmres
