#pragma once

#include <string>

#include "input/Fields.hpp"
#include "input/LineReader.hpp"

namespace wgmres {

/// Reads one section of numbers under a Fortran format such as (16I5) or (1P,4D20.12).
class FortranFields {
 public:
  /// `what` names the section's `count` numbers in messages.
  FortranFields(LineReader& in, const std::string& format, long long count, const char* what);

  long long nextInteger(long long lowest, long long highest);
  double nextReal();

 private:
  std::string_view next();
  void readLine();
  bool fieldsKeepColumns(std::string_view line) const;
  void insertImpliedPoint(std::string& number);

  LineReader& in_;
  const char* what_;
  long long unread_;
  long long perLine_ = 1;
  std::size_t width_ = 0;
  std::size_t decimals_ = 0;
  int scale_ = 0;
  bool keepsColumns_ = false;  ///< Whether Fortran could read the current line.
  bool hasWarned_ = false;
  Fields fields_;
  std::size_t position_ = 0;
  std::string joined_;
};

}  // namespace wgmres
