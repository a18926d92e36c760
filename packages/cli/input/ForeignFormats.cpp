#include "input/ForeignFormats.hpp"

namespace wgmres {
namespace {

struct Signature {
  std::size_t offset;
  std::string_view mark;
  const char* kind;
  const char* remedy;
};

constexpr const char* unpack = "unpack it first";
constexpr const char* fromMatlab =
    "load it, and write text: [i, j, v] = find(A); T = [i j v]; save('A.txt', 'T', '-ascii', "
    "'-double'); a vector needs only the last command";
constexpr const char* fromPython =
    "load it in Python, and write it with scipy.sparse.save_npz or numpy.save";

constexpr Signature containers[] = {{257, "ustar", "a tar archive", unpack},
                                    {0, "PK\3\4", "a zip archive", unpack},
                                    {4, "1AY&SY", "compressed with bzip2", unpack},
                                    {0, "\3757zXZ", "compressed with xz", unpack},
                                    {0, "\x28\xB5\x2F\xFD", "compressed with zstd", unpack}};

constexpr Signature binaryFormats[] = {
    {0, "MATLAB 5.0", "a MATLAB MAT-file", fromMatlab},
    {0, "MATLAB 7.3", "a MATLAB MAT-file", fromMatlab},
    {0, "Octave-1-", "in Octave's binary format", fromMatlab},
    {0, "\x89HDF", "in HDF5 format", fromPython},
    {512, "\x89HDF", "in HDF5 format", fromPython},
    {0, "CDF", "in NetCDF format", fromPython},
    {0, "PAR1", "in Parquet format", fromPython},
    {0, "\x80\4\x95", "a Python pickle", fromPython},
    {0, "\x80\5\x95", "a Python pickle", fromPython},
    {0, "\xD0\xCF\x11\xE0", "an Excel workbook or another Office document", "save it as CSV"}};

void refuseIfMarked(const Input& in, std::string_view head, const Signature& format) {
  if (format.offset > head.size()) return;
  if (head.substr(format.offset, format.mark.size()) != format.mark) return;
  in.fail(std::string("the file is ") + format.kind + "; " + format.remedy);
}

}  // namespace

void refuseForeignFormat(const Input& in, std::string_view head) {
  for (const Signature& format : containers) refuseIfMarked(in, head, format);
  // A title in a text file may start with the same letters.
  if (head.find('\0') == std::string_view::npos) return;
  for (const Signature& format : binaryFormats) refuseIfMarked(in, head, format);
}

}  // namespace wgmres
